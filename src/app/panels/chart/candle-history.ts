import { EMPTY, expand, forkJoin, last, map, of, type Observable } from 'rxjs';
import { CANDLE_INTERVALS, candleStart, type CandleInterval } from '../../../domain/candles';
import type { Candle } from '../../../domain/market-data';
import type { CandleList } from '../../../protocol/markets';
import type { CandleQuery } from '../../../protocol/queries';

export const PAGE_SIZE = 300;
/** A page is worth showing with this many. With fewer, the view might not move enough to ask for more. */
const FEW_CANDLES = 2;

/** Any moment can be reached from the start of its day in under sixty steps of each of these. */
const PARTS = ['1h', '1m', '1s'] as const;

export type FetchCandles = (query: Partial<CandleQuery>) => Observable<CandleList>;

/**
 * The server's newest candle is still open, and nothing says which live trades are in it already. So that
 * candle is fetched a second time, as the closed parts before `cut`. Live trades supply the rest of it.
 */
export interface CandleHistory extends CandleList {
  readonly cut?: number;
  /** Shorter candles, from the start of the candle that `cut` is in until `cut`. */
  readonly parts: readonly Candle[];
}

/** One page. Where the server broke off its search with little or nothing, that is not the end, so it goes on. */
export function fetchPage(fetch: FetchCandles, query: Partial<CandleQuery>): Observable<CandleList> {
  return fetch(query).pipe(
    expand(({ candles, nextBefore }) =>
      nextBefore === undefined || candles.length >= FEW_CANDLES
        ? EMPTY
        : fetch({ ...query, before: nextBefore }).pipe(
            map((older) => ({ ...older, candles: [...older.candles, ...candles] })),
          ),
    ),
    last(),
  );
}

export function fetchHistory(
  fetch: FetchCandles,
  interval: CandleInterval,
  cut?: number,
): Observable<CandleHistory> {
  const parts = cut === undefined ? [] : partsBefore(fetch, CANDLE_INTERVALS[interval], cut);
  return forkJoin([fetchPage(fetch, { interval, limit: PAGE_SIZE }), forkJoin([of([]), ...parts])]).pipe(
    map(([newest, pages]) => ({ ...newest, cut, parts: pages.flat() })),
  );
}

function partsBefore(fetch: FetchCandles, intervalMs: number, cut: number): Observable<readonly Candle[]>[] {
  return PARTS.flatMap((interval, index) => {
    const longer = PARTS[index - 1];
    const from = candleStart(cut, longer ? Math.min(intervalMs, CANDLE_INTERVALS[longer]) : intervalMs);
    const before = candleStart(cut, CANDLE_INTERVALS[interval]);
    if (before <= from) return [];
    const limit = (before - from) / CANDLE_INTERVALS[interval];
    return fetch({ interval, since: from, before, limit }).pipe(map(({ candles }) => candles));
  });
}
