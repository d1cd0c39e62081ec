import { computed, inject, Injectable, untracked } from '@angular/core';
import {
  catchError,
  defer,
  map,
  type Observable,
  of,
  repeat,
  startWith,
  switchMap,
  takeWhile,
  timer,
} from 'rxjs';
import { searchMarkets } from '../../../domain/market-search';
import type { Market, MarketList } from '../../../protocol/markets';
import { API } from '../../backend/transport/api';
import { problemOf } from '../../backend/transport/failures';
import { injectIsReplay } from '../../state/market-data/desk-signal';
import { Markets } from '../../state/market-data/markets';
import { gapsIn } from './search-gaps';

/** A search can make the server contact venues, so it waits for a pause in the typing. */
export const SEARCH_PAUSE_MS = 250;

export interface SearchResult {
  readonly markets: readonly Market[];
  /** A sentence for each place that could not be searched, and each match that cannot be offered. */
  readonly gaps: readonly string[];
  /** Whether the server's answer, or a venue's part of it, is still to come. */
  readonly pending: boolean;
}

/** Searches the markets that the page knows, and the venues'. */
@Injectable()
export class MarketFinder {
  private readonly api = inject(API);
  private readonly markets = inject(Markets);
  private readonly noVenues = injectIsReplay()
    ? 'Live venues are off in a replay, which has only the markets of its recording.'
    : 'Live venues are off in this demo, which runs in your browser without a server.';
  /** In the backend's order, whichever was opened first. */
  private readonly listed = computed(() => [
    ...new Set([...(this.markets.all() ?? []), ...this.markets.known().values()]),
  ]);

  /**
   * Emits the backend's own markets that match at once, and then those followed by what the venues have.
   * With no text that is their popular markets. It asks again for as long as a venue is loading.
   */
  search(text: string): Observable<SearchResult> {
    const wanted = text.trim();
    return defer(() => {
      const known = searchMarkets(untracked(this.listed), wanted);
      const remote = this.api.searchMarkets?.(wanted);
      if (!remote) return of({ markets: known, gaps: [this.noVenues], pending: false });
      // A venue's market that happens to be running is not its best match.
      const own = known.filter(({ kind }) => kind !== 'live');
      return timer(SEARCH_PAUSE_MS).pipe(
        switchMap(() => remote),
        map((list) => extend(own, list, known)),
        repeat(),
        takeWhile(({ pending }) => pending, true),
        catchError((error: unknown) => {
          const cause = problemOf(error)?.detail ?? 'The server did not answer.';
          return of({ markets: known, gaps: [`The venues were not searched. ${cause}`], pending: false });
        }),
        startWith({ markets: own, gaps: [], pending: true }),
      );
    });
  }
}

/** What is already on screen keeps its place, so that no row moves under the pointer. */
function extend(own: readonly Market[], list: MarketList, known: readonly Market[]): SearchResult {
  const byId = new Map([...own, ...list.markets, ...known].map((market) => [market.id, market]));
  const pending = list.venues?.some(({ state }) => state === 'loading') ?? false;
  return { markets: [...byId.values()], gaps: gapsIn(list), pending };
}
