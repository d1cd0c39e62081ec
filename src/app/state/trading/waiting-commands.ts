import {
  concat,
  concatMap,
  defer,
  EMPTY,
  ignoreElements,
  map,
  of,
  Subject,
  tap,
  type Observable,
} from 'rxjs';
import type { Command, Intent } from '../../../protocol/commands';
import { problem, type Problem } from '../../../protocol/problem';
import type { SavedCommand } from '../../backend/command-store/command-store';
import { isCancel, placesOrders, wouldCancel } from './intents';
import type { TolerantStore } from './tolerant-store';

/** With this many commands waiting, a new order or amend is refused. */
export const QUEUE_LIMIT = 100;

/** Cancels and flattens have this much more room, so that a full queue does not stop a trader getting out. */
const CANCEL_RESERVE = 20;

export type QueueRequest =
  | { readonly type: 'enqueue'; readonly command: Command; readonly createdAt: number }
  | { readonly type: 'withdraw'; readonly id: string };

/** Asks for the commands that an earlier page left in the store. */
export const RESTORE = { type: 'restore' } as const;

export type WaitingEvent =
  | { readonly type: 'restored'; readonly commands: readonly SavedCommand[] }
  | { readonly type: 'refused'; readonly id: string; readonly problem: Problem }
  | { readonly type: 'withdrawn'; readonly id: string };

/**
 * - `new`: not yet saved.
 * - `unsent`: saved, and free to be withdrawn.
 * - `withdrawing`: the user has asked to withdraw it, and the store has yet to agree.
 * - `claimed`: this page is the first to send it.
 * - `maybeSent`: an earlier page or another tab may have sent it.
 */
type State = 'new' | 'unsent' | 'withdrawing' | 'claimed' | 'maybeSent';

interface Waiting {
  readonly command: Command;
  readonly state: State;
}

/** The commands that have no answer yet, oldest first. The store decides between tabs that share one. */
export class WaitingCommands {
  private readonly reports = new Subject<WaitingEvent>();
  private all = new Map<string, Waiting>();

  readonly events = this.reports.asObservable();

  /** @param maySendNow Whether the rate limit has room. */
  constructor(
    private readonly accountId: string,
    private readonly store: TolerantStore,
    private readonly maySendNow: () => boolean,
  ) {}

  /** What must not wait for the store: a full queue refuses, and a command to be withdrawn is held back. */
  note(request: QueueRequest): void {
    if (request.type === 'enqueue') this.admit(request.command);
    else this.move(request.id, ['new', 'unsent'], 'withdrawing');
  }

  /** The store's part of a request. Emits each command that is then saved and ready to send. */
  persist(request: QueueRequest | typeof RESTORE): Observable<Command> {
    if (request.type === 'restore') return this.restore();
    return request.type === 'enqueue'
      ? this.add(request.command, request.createdAt)
      : this.withdraw(request.id);
  }

  /** While a cancel-all waits, unsent orders and amends let it pass, with whatever must come before it. */
  mustGoBefore({ id }: Command): Command | undefined {
    if (!this.all.has(id)) return undefined;
    const line = [...this.all.values()];
    const cancelAll = line.find(
      ({ command, state }) => command.type === 'cancelAll' && state !== 'new' && state !== 'withdrawing',
    );
    const first = cancelAll && line.find((waiting) => !standsAside(waiting, cancelAll.command));
    return first?.command.id === id ? undefined : first?.command;
  }

  /** Takes a command for sending, and emits whether it may have been sent before. Nothing, if it has left. */
  claim(id: string): Observable<boolean> {
    const marked = defer(() => (this.move(id, ['unsent'], 'claimed') ? this.markSent(id) : EMPTY));
    const outcome = defer(() => {
      const waiting = this.all.get(id);
      return waiting ? of(waiting.state === 'maybeSent') : EMPTY;
    });
    return concat(this.withdraw(id), marked, outcome);
  }

  /** For a command that has been answered. */
  forget(id: string): void {
    if (this.all.delete(id)) this.store.removeLater(id);
  }

  /** Emits the commands that an earlier page left. They go before any that were made meanwhile. */
  private restore(): Observable<Command> {
    return this.store.load(this.accountId).pipe(
      tap((commands) => {
        const left = commands.map(({ command, stage }): [string, Waiting] => [
          command.id,
          { command, state: stage === 'unsent' ? stage : 'maybeSent' },
        ]);
        this.all = new Map([...left, ...this.all]);
        if (commands.length > 0) this.reports.next({ type: 'restored', commands });
      }),
      concatMap((commands) => commands.map(({ command }) => command)),
    );
  }

  private admit(command: Command): void {
    const { id } = command;
    const reserve = isCancel(command) || command.type === 'flatten' ? CANCEL_RESERVE : 0;
    if (this.all.size < QUEUE_LIMIT + reserve) {
      this.all.set(id, { command, state: 'new' });
      return;
    }
    const detail = `${this.all.size} commands are already waiting for the server, so this one was not sent.`;
    this.reports.next({ type: 'refused', id, problem: problem('too_many_orders', detail) });
  }

  private add(command: Command, createdAt: number): Observable<Command> {
    const { id } = command;
    if (!this.all.has(id)) return EMPTY;
    // A command that nothing holds up is saved and marked as sent in one transaction.
    const claimed = this.all.size === 1 && this.maySendNow() && this.move(id, ['new'], 'claimed');
    const stage = claimed ? 'maybeSent' : 'unsent';
    return this.store.add({ accountId: this.accountId, command, createdAt, stage }).pipe(
      tap(() => this.move(id, ['new'], 'unsent')),
      map(() => command),
    );
  }

  /** Finishes a withdrawal, if one has been asked for. It is too late if another tab has sent the command. */
  private withdraw(id: string): Observable<never> {
    const isAskedFor = (): boolean => this.all.get(id)?.state === 'withdrawing';
    return defer(() => (isAskedFor() ? this.store.advance(id, 'withdrawn') : EMPTY)).pipe(
      tap((found) => {
        if (found === 'maybeSent') this.move(id, ['withdrawing'], found);
        else if (isAskedFor()) this.drop(id);
      }),
      ignoreElements(),
    );
  }

  /** Another tab may have been first, to send the command or to withdraw it. */
  private markSent(id: string): Observable<never> {
    return this.store.advance(id, 'maybeSent').pipe(
      tap((found) => {
        if (found === 'maybeSent') this.move(id, ['claimed'], found);
        else if (found === 'withdrawn') this.drop(id);
      }),
      ignoreElements(),
    );
  }

  private drop(id: string): void {
    this.all.delete(id);
    this.reports.next({ type: 'withdrawn', id });
  }

  /** Returns whether the command was in one of the states `from`, and so has moved. */
  private move(id: string, from: readonly State[], state: State): boolean {
    const waiting = this.all.get(id);
    if (!waiting || !from.includes(waiting.state)) return false;
    this.all.set(id, { ...waiting, state });
    return true;
  }
}

/** An order that the cancel-all covers must be withdrawn or go first, or it would outlive the cancel. */
function standsAside({ command, state }: Waiting, cancelAll: Intent): boolean {
  if (state === 'maybeSent' || state === 'claimed') return false;
  return command.type === 'amend' || (placesOrders(command) && !wouldCancel(cancelAll, command));
}
