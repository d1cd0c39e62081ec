import { computed, inject, Injectable, signal, untracked, type Signal } from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import {
  catchError,
  defer,
  filter,
  map,
  of,
  pairwise,
  startWith,
  switchMap,
  tap,
  timer,
  type Observable,
} from 'rxjs';
import { hasWords, searchWords } from '../../../domain/market-names';
import type { Market, MarketList } from '../../../protocol/markets';
import type { Problem } from '../../../protocol/problem';
import { API } from '../../backend/transport/api';
import { retryUntilAnswered, retryWithBackoff } from '../../backend/transport/backoff';
import { Connection } from '../../backend/transport/connection';
import { BARE_STATUS, problemOf } from '../../backend/transport/failures';
import { sourceOf } from './market-source';

/** A search can make the server contact venues, so it waits for a pause in the typing. */
export const SEARCH_PAUSE_MS = 250;

export interface SearchResult {
  readonly markets: readonly Market[];
  /** A sentence for each place that could not be searched, and each match that cannot be offered. */
  readonly gaps: readonly string[];
  /** Whether the server's answer is still to come. */
  readonly pending: boolean;
}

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

  /** Emits the known markets that match at once, and then those followed by what the server finds. */
  search(text: string): Observable<SearchResult> {
    const wanted = text.trim();
    const words = searchWords(wanted);
    return defer(() => {
      const local = [...untracked(this.known).values()].filter((market) => hasWords(market, words));
      const remote = wanted === '' ? undefined : this.api.searchMarkets?.(wanted);
      if (!remote) return of({ markets: local, gaps: [], pending: false });
      return timer(SEARCH_PAUSE_MS).pipe(
        switchMap(() => remote),
        map((list) => extend(local, list)),
        catchError((error: unknown) => {
          const cause = problemOf(error)?.detail ?? 'The server did not answer.';
          return of({ markets: local, gaps: [`The venues were not searched. ${cause}`], pending: false });
        }),
        startWith({ markets: local, gaps: [], pending: true }),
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

/** What is already on screen keeps its place, so that no row moves under the pointer. */
function extend(local: readonly Market[], { markets, unavailable, leftOut = [] }: MarketList): SearchResult {
  const more = markets.filter(({ id }) => !local.some((market) => market.id === id));
  // One cause, such as being offline, can stand for every venue.
  const gaps = [...new Set(unavailable.map(({ reason }) => reason))];
  const missing = leftOut.map(
    ({ venue, reason }) => `${sourceOf({ id: `${venue}:`, kind: 'live' })}: ${reason}`,
  );
  return { markets: [...local, ...more], gaps: [...gaps, ...missing], pending: false };
}
