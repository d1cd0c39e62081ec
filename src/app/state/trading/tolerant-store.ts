import {
  catchError,
  defer,
  ignoreElements,
  map,
  merge,
  mergeMap,
  observeOn,
  of,
  Subject,
  tap,
  timeout,
  type Observable,
  type SchedulerLike,
} from 'rxjs';
import type { CommandStore, SavedCommand, Stage } from '../../backend/command-store/command-store';
import { messageOf } from '../../backend/transport/failures';

/** A store that takes longer than this is treated as broken. */
const STORE_TIMEOUT_MS = 3000;

/** The queue carries on from memory, but a reload may now forget a command. */
export interface StoreFailure {
  readonly type: 'storeFailed';
  readonly reason: string;
}

/** A command store that reports a failure and carries on: broken storage must not stop a trader cancelling. */
export class TolerantStore {
  /** Removals run while this is subscribed to. */
  readonly events: Observable<StoreFailure>;

  private readonly failures = new Subject<StoreFailure>();
  private readonly removals = new Subject<string>();
  /** The commands that the store failed to take. */
  private readonly unsaved = new Set<string>();

  constructor(
    private readonly store: CommandStore,
    private readonly scheduler: SchedulerLike,
  ) {
    const removing = this.removals.pipe(
      observeOn(scheduler),
      mergeMap((id) => this.orElse(store.remove(id), undefined)),
      ignoreElements(),
    );
    this.events = merge(this.failures, removing);
  }

  load(accountId: string): Observable<readonly SavedCommand[]> {
    return this.orElse(this.store.load(accountId), []);
  }

  add(saved: SavedCommand): Observable<unknown> {
    const { id } = saved.command;
    return defer(() => {
      this.unsaved.add(id);
      return this.orElse(this.store.add(saved).pipe(tap(() => this.unsaved.delete(id))), undefined);
    });
  }

  /** Emits the stage that the command was found in, or `unsent` if the store cannot say. */
  advance(id: string, stage: Exclude<Stage, 'unsent'>): Observable<Stage> {
    const found = this.store.advance(id, stage).pipe(
      // Only an answer removes a command, so another tab has sent one that was saved and is gone.
      map((before) => before ?? (this.unsaved.has(id) ? 'unsent' : 'maybeSent')),
    );
    return this.orElse(found, 'unsent').pipe(tap(() => this.unsaved.delete(id)));
  }

  /** Nothing waits for this: a command that a reload finds again only fetches the same answer. */
  removeLater(id: string): void {
    this.unsaved.delete(id);
    this.removals.next(id);
  }

  private orElse<T>(operation: Observable<T>, fallback: T): Observable<T> {
    return operation.pipe(
      timeout({ first: STORE_TIMEOUT_MS, scheduler: this.scheduler }),
      catchError((error: unknown) => {
        this.failures.next({ type: 'storeFailed', reason: messageOf(error) });
        return of(fallback);
      }),
    );
  }
}
