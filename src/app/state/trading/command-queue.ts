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
  mergeMap,
  observeOn,
  of,
  Subject,
  tap,
  timeout,
  type MonoTypeOperatorFunction,
  type Observable,
} from 'rxjs';
import type { Command, Intent } from '../../../protocol/commands';
import { problem } from '../../../protocol/problem';
import type { CommandStore, SavedCommand, Stage } from '../../backend/command-store/command-store';
import { messageOf } from '../../backend/transport/failures';
import { CommandPacer, type RateLimit } from './command-pacer';
import { deliver, type DeliveryEvent, type DeliveryPorts } from './deliver';
import { nextInLine } from './next-in-line';

/** With this many commands waiting, a new order or amend is refused. */
export const QUEUE_LIMIT = 100;

/** Cancels and flattens have this much more room, so that a full queue does not stop a trader getting out. */
export const CANCEL_RESERVE = 20;

/** A store that takes longer than this is treated as broken. */
export const STORE_TIMEOUT_MS = 3000;

export interface QueuePorts extends DeliveryPorts {
  readonly accountId: string;
  readonly store: CommandStore;
  /** The server's limit, if it has one. */
  readonly rateLimit?: () => RateLimit | undefined;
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
 * One account's commands, sent one at a time in the order of `nextInLine`, starting with those that an earlier
 * page left in the store. Subscribing starts it, and unsubscribing stops it as closing the page would.
 */
export function commandQueue(requests: Observable<QueueRequest>, ports: QueuePorts): Observable<QueueEvent> {
  return defer(() => new CommandQueue(ports).run(requests));
}

interface Entry {
  readonly command: Command;
  stage: Stage;
  /** False if the store failed to take it. */
  stored: boolean;
  /** Saved as `maybeSent` by this page, which is about to send it for the first time. */
  claimed?: true;
  /** The user has asked to withdraw it, though the store may not know yet. */
  unwanted?: true;
}

/** A turn at the head of the queue. It starts when subscribed to, and only then picks its command. */
type Turn = Observable<QueueEvent>;

class CommandQueue {
  private readonly waiting = new Map<string, Entry>();
  /** The commands that are saved and have yet to take their turn, oldest first. */
  private line: readonly Entry[] = [];
  private restored = false;
  private readonly pacer: CommandPacer;
  /** What happens out of turn. */
  private readonly notices = new Subject<QueueEvent>();
  private readonly settledIds = new Subject<string>();

  constructor(private readonly ports: QueuePorts) {
    this.pacer = new CommandPacer(() => ports.rateLimit?.(), ports.scheduler);
  }

  run(requests: Observable<QueueRequest>): Observable<QueueEvent> {
    // A command is saved when it is made, however long the one at the head takes.
    const turns = requests.pipe(
      filter((request) => (request.type === 'enqueue' ? this.admit(request.command) : this.hold(request.id))),
      concatMap((request) =>
        request.type === 'enqueue'
          ? this.save(request.command.id, request.createdAt)
          : this.withdraw(request.id),
      ),
    );
    // The next command does not wait for this: one that a reload finds again only fetches the same answer.
    const removals = this.settledIds.pipe(
      observeOn(this.ports.scheduler),
      mergeMap((id) => this.ports.store.remove(id).pipe(this.ifStoreFails<unknown>(undefined))),
      ignoreElements(),
    );
    return merge(this.notices, removals, concat(of(this.restore()), turns).pipe(concatAll()));
  }

  /** Stops a command from going out while its withdrawal waits for the store. */
  private hold(id: string): boolean {
    const entry = this.waiting.get(id);
    if (entry?.stage !== 'unsent') return false;
    entry.unwanted = true;
    return true;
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
    // A command that nothing holds up is saved and marked as sent in one transaction.
    if (this.restored && this.waiting.size === 1 && !entry.unwanted && this.pacer.wait() === 0) {
      entry.stage = 'maybeSent';
      entry.claimed = true;
    }
    return store.add({ accountId, command: entry.command, createdAt, stage: entry.stage }).pipe(
      tap(() => (entry.stored = true)),
      this.ifStoreFails<unknown>(undefined),
      tap(() => (this.line = [...this.line, entry])),
      map(() => this.turn()),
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
        this.restored = true;
        const commands = loaded.filter(({ command }) => !this.waiting.has(command.id));
        if (commands.length === 0) return EMPTY;
        const entries = commands.map(({ command, stage }): Entry => ({ command, stage, stored: true }));
        for (const entry of entries) this.waiting.set(entry.command.id, entry);
        this.line = [...entries, ...this.line];
        const turns = from(entries).pipe(concatMap(() => this.turn()));
        return concat(of<QueueEvent>({ type: 'restored', commands }), turns);
      }),
    );
  }

  /** The wait for the rate limit comes first, so that it is spent where a command can still be withdrawn. */
  private turn(): Turn {
    const next = defer(() => {
      const entry = nextInLine(this.line);
      this.line = this.line.filter((other) => other !== entry);
      return entry ? this.dispatch(entry) : EMPTY;
    });
    return concat(this.pacer.ready(), next);
  }

  private dispatch(entry: Entry): Observable<QueueEvent> {
    const { command } = entry;
    const send: DeliveryPorts['send'] = (attempt) => {
      this.pacer.spend();
      return this.ports.send(attempt);
    };
    const forget = (): void => {
      this.waiting.delete(command.id);
      this.settledIds.next(command.id);
    };
    const marked =
      entry.stage === 'unsent'
        ? this.advance(entry, entry.unwanted ? 'withdrawn' : 'maybeSent')
        : of(entry.stage);
    return marked.pipe(
      filter(() => entry.stage !== 'withdrawn'),
      concatMap((found) => {
        const initial = found === 'unsent' || entry.claimed ? 'sending' : 'unknown';
        return deliver(command, initial, { ...this.ports, send }).pipe(tap({ complete: forget }));
      }),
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
