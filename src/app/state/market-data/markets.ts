import { computed, inject, Injectable, signal, untracked, type Signal } from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { catchError, defer, filter, of, pairwise, startWith, switchMap, tap, type Observable } from 'rxjs';
import type { Market } from '../../../protocol/markets';
import type { Problem } from '../../../protocol/problem';
import { API } from '../../backend/transport/api';
import { retryUntilAnswered, retryWithBackoff } from '../../backend/transport/backoff';
import { Connection } from '../../backend/transport/connection';
import { BARE_STATUS, problemOf } from '../../backend/transport/failures';

/** The markets on offer and their rules. */
@Injectable()
export class Markets {
  private readonly api = inject(API);
  private readonly lookedUp = signal<ReadonlyMap<string, Market>>(new Map());
  private readonly refusals = signal<ReadonlyMap<string, Problem>>(new Map());
  private readonly notFound = signal<ReadonlyMap<string, string>>(new Map());

  /**
   * The markets that were running when it loaded, which few of a venue's are. Undefined until then.
   * It loads again after an outage, as a restart can change the list.
   */
  readonly all: Signal<readonly Market[] | undefined> = toSignal(
    toObservable(inject(Connection).state).pipe(
      pairwise(),
      filter(([before, after]) => before.phase === 'reconnecting' && after.phase === 'live'),
      startWith(undefined),
      switchMap(() => this.api.markets().pipe(retryWithBackoff())),
    ),
  );

  /** By id: `all`, and every market that `market` has found. */
  readonly known: Signal<ReadonlyMap<string, Market>> = computed(
    () => new Map([...this.lookedUp(), ...(this.all() ?? []).map((market) => [market.id, market] as const)]),
  );

  /** By id: the server's reason for putting off each lookup that is still being retried. */
  readonly delays: Signal<ReadonlyMap<string, Problem>> = this.refusals.asReadonly();

  /** By id: the server's reason for each market that it does not offer. */
  readonly absences: Signal<ReadonlyMap<string, string>> = this.notFound.asReadonly();

  /** Emits once: null if the server knows no such market. It waits out an outage, or a venue's. */
  market(id: string): Observable<Market | null> {
    return defer(() => {
      // A venue's market may have stopped since it was listed, and the server may now have to refuse it.
      const listed = untracked(this.all)?.find((market) => market.id === id && market.kind !== 'live');
      if (listed) return of(listed);
      return this.api.market(id).pipe(
        tap({
          next: (market) => this.lookedUp.update((markets) => new Map(markets).set(id, market)),
          error: (error: unknown) => this.noteDelay(id, problemOf(error)),
        }),
        retryUntilAnswered(),
        tap({
          error: (error: unknown) => this.noteAbsence(id, problemOf(error)),
          finalize: () => this.noteDelay(id, undefined),
        }),
        catchError(() => of(null)),
      );
    });
  }

  private noteAbsence(id: string, problem: Problem | undefined): void {
    if (!problem || problem.type === BARE_STATUS) return;
    this.notFound.update((reasons) => new Map(reasons).set(id, problem.detail));
  }

  private noteDelay(id: string, problem: Problem | undefined): void {
    this.refusals.update((before) => {
      const after = new Map(before);
      if (problem && problem.type !== BARE_STATUS) after.set(id, problem);
      else after.delete(id);
      return after;
    });
  }
}
