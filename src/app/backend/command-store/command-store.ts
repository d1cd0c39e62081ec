import type { Observable } from 'rxjs';
import type { Command } from '../../../protocol/commands';

/** A command leaves `unsent` once, for one of the other two. */
export type Stage = 'unsent' | 'maybeSent' | 'withdrawn';

export interface SavedCommand {
  readonly accountId: string;
  readonly command: Command;
  /** By the server's clock. */
  readonly createdAt: number;
  readonly stage: Stage;
}

/**
 * Where commands wait until the server has answered them. Every tab of a browser may share one store.
 * Each observable is cold, and emits once, when its change is durable.
 */
export interface CommandStore {
  /** An account's commands in the order they were added, without the withdrawn ones. */
  load(accountId: string): Observable<readonly SavedCommand[]>;

  add(saved: SavedCommand): Observable<unknown>;

  /**
   * Moves a command to `stage` if it is `unsent`, atomically, so that one tab cannot withdraw what another
   * sends. Emits the stage that it found, or undefined if the command is not there.
   */
  advance(id: string, stage: Exclude<Stage, 'unsent'>): Observable<Stage | undefined>;

  remove(id: string): Observable<unknown>;
}
