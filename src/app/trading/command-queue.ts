import {
  catchError,
  concat,
  concatAll,
  concatMap,
  defer,
  EMPTY,
  filter,
  from,
  ignoreElements,
  map,
  merge,
  of,
  Subject,
  tap,
  timeout,
  type MonoTypeOperatorFunction,
  type Observable,
} from 'rxjs';
import type { Command, Intent } from '../../protocol/commands';
import { problem } from '../../protocol/problem';
import { messageOf } from '../transport/failures';
import type { CommandStore, SavedCommand, Stage } from './command-store';
import { deliver, type DeliveryEvent, type DeliveryPorts } from './deliver';

/** With this many commands waiting, a new order or amend is refused. */
export const QUEUE_LIMIT = 100;

/** Cancels and flattens have this much more room, so that a full queue does not stop a trader getting out. */
export const CANCEL_RESERVE = 20;

/** A store that takes longer than this is treated as broken. */
export const STORE_TIMEOUT_MS = 3000;

export interface QueuePorts extends DeliveryPorts {
  readonly accountId: string;
  readonly store: CommandStore;
}

export type QueueRequest =
  | { readonly type: 'enqueue'; readonly command: Command; readonly createdAt: number }
  | { readonly type: 'withdraw'; readonly id: string };

export type QueueEvent =
  | DeliveryEvent
  | { readonly type: 'restored'; readonly commands: readonly SavedCommand[] }
  | { readonly type: 'withdrawn'; readonly id: string }
  /** The queue carries on from memory, but a reload may now forget a command. */
  | { readonly type: 'storeFailed'; readonly reason: string };

export function isCancel({ type }: Intent): boolean {
  return type === 'cancel' || type === 'cancelAll';
}

/**
 * One account's commands, sent one at a time and in order, starting with those that an earlier page left in
 * the store. Subscribing starts it, and unsubscribing stops it as closing the page would.
 */
export function commandQueue(requests: Observable<QueueRequest>, ports: QueuePorts): Observable<QueueEvent> {
  return defer(() => new CommandQueue(ports).run(requests));
}

interface Entry {
  readonly command: Command;
  stage: Stage;
  /** False if the store failed to take it. */
  stored: boolean;
}

/** One command's turn at the head of the queue. It starts when subscribed to. */
type Turn = Observable<QueueEvent>;

class CommandQueue {
  private readonly waiting = new Map<string, Entry>();
  /** What happens out of turn. */
  private readonly notices = new Subject<QueueEvent>();

  constructor(private readonly ports: QueuePorts) {}

  run(requests: Observable<QueueRequest>): Observable<QueueEvent> {
    // Two lanes: a command is saved when it is made, however long the one at the head takes.
    const turns = requests.pipe(
      filter((request) => request.type === 'withdraw' || this.admit(request.command)),
      concatMap((request) =>
        request.type === 'enqueue'
          ? this.save(request.command.id, request.createdAt)
          : this.withdraw(request.id),
      ),
    );
    return merge(this.notices, concat(of(this.restore()), turns).pipe(concatAll()));
  }

  private admit(command: Command): boolean {
    const { id } = command;
    if (
      this.waiting.size <
      QUEUE_LIMIT + (isCancel(command) || command.type === 'flatten' ? CANCEL_RESERVE : 0)
    ) {
      this.waiting.set(id, { command, stage: 'unsent', stored: false });
      return true;
    }
    const detail = `${this.waiting.size} commands are already waiting for the server, so this one was not sent.`;
    this.notices.next({ type: 'refused', id, problem: problem('too_many_orders', detail) });
    return false;
  }

  private save(id: string, createdAt: number): Observable<Turn> {
    const { accountId, store } = this.ports;
    const entry = this.waiting.get(id);
    if (!entry) return EMPTY;
    return store.add({ accountId, command: entry.command, createdAt, stage: 'unsent' }).pipe(
      tap(() => (entry.stored = true)),
      this.ifStoreFails<unknown>(undefined),
      map(() => this.turnOf(entry)),
    );
  }

  private withdraw(id: string): Observable<never> {
    const entry = this.waiting.get(id);
    if (entry?.stage !== 'unsent') return EMPTY;
    return this.advance(entry, 'withdrawn').pipe(ignoreElements());
  }

  private restore(): Turn {
    return this.ports.store.load(this.ports.accountId).pipe(
      this.ifStoreFails<readonly SavedCommand[]>([]),
      concatMap((loaded) => {
        const commands = loaded.filter(({ command }) => !this.waiting.has(command.id));
        if (commands.length === 0) return EMPTY;
        const entries = commands.map(({ command, stage }): Entry => ({ command, stage, stored: true }));
        for (const entry of entries) this.waiting.set(entry.command.id, entry);
        const turns = from(entries).pipe(concatMap((entry) => this.turnOf(entry)));
        return concat(of<QueueEvent>({ type: 'restored', commands }), turns);
      }),
    );
  }

  private turnOf(entry: Entry): Turn {
    const { command } = entry;
    const forget = defer(() => {
      this.waiting.delete(command.id);
      return this.ports.store
        .remove(command.id)
        .pipe(this.ifStoreFails<unknown>(undefined), ignoreElements());
    });
    return defer(() => (entry.stage === 'unsent' ? this.advance(entry, 'maybeSent') : of(entry.stage))).pipe(
      filter((found) => found !== 'withdrawn'),
      concatMap((found) =>
        concat(deliver(command, found === 'unsent' ? 'sending' : 'unknown', this.ports), forget),
      ),
    );
  }

  /** Moves a command on from `unsent` and emits the stage it was found in. Another tab may have been first. */
  private advance(entry: Entry, stage: Exclude<Stage, 'unsent'>): Observable<Stage> {
    const { id } = entry.command;
    return this.ports.store.advance(id, stage).pipe(
      // Only an answer removes a command, so another tab has had one. Sending again fetches the same answer.
      map((found) => found ?? (entry.stored ? 'maybeSent' : undefined)),
      this.ifStoreFails<Stage | undefined>(undefined),
      map((found) => (found === undefined || entry.stage !== 'unsent' ? entry.stage : found)),
      tap((found) => {
        entry.stage = found === 'unsent' ? stage : found;
        if (entry.stage === 'withdrawn' && this.waiting.delete(id))
          this.notices.next({ type: 'withdrawn', id });
      }),
    );
  }

  /** Broken storage must not stop a trader from cancelling, so the queue reports it and carries on. */
  private ifStoreFails<T>(fallback: T): MonoTypeOperatorFunction<T> {
    return (operation) =>
      operation.pipe(
        timeout({ first: STORE_TIMEOUT_MS, scheduler: this.ports.scheduler }),
        catchError((error: unknown) => {
          this.notices.next({ type: 'storeFailed', reason: messageOf(error) });
          return of(fallback);
        }),
      );
  }
}
