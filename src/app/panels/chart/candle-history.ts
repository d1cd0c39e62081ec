import { forkJoin, map, of, type Observable } from 'rxjs';
import { CANDLE_INTERVALS, candleStart, type CandleInterval } from '../../../domain/candles';
import type { Candle } from '../../../domain/market-data';
import type { CandleQuery } from '../../../protocol/queries';

export const PAGE_SIZE = 300;

/** Any moment can be reached from the start of its day in under sixty steps of each of these. */
const PARTS = ['1h', '1m', '1s'] as const;

export type FetchCandles = (query: Partial<CandleQuery>) => Observable<readonly Candle[]>;

/**
 * The server's newest candle is still open, and nothing says which live trades are in it already. So that
 * candle is fetched a second time, as the closed parts before `cut`. Live trades supply the rest of it.
 */
export interface CandleHistory {
  readonly candles: readonly Candle[];
  readonly cut?: number;
  /** Shorter candles, from the start of the candle that `cut` is in until `cut`. */
  readonly parts: readonly Candle[];
}

export function fetchHistory(
  fetch: FetchCandles,
  interval: CandleInterval,
  cut?: number,
): Observable<CandleHistory> {
  const parts = cut === undefined ? [] : partsBefore(fetch, CANDLE_INTERVALS[interval], cut);
  return forkJoin([fetch({ interval, limit: PAGE_SIZE }), forkJoin([of([]), ...parts])]).pipe(
    map(([candles, pages]) => ({ candles, cut, parts: pages.flat() })),
  );
}

function partsBefore(fetch: FetchCandles, intervalMs: number, cut: number): Observable<Candle[]>[] {
  return PARTS.flatMap((interval, index) => {
    const longer = PARTS[index - 1];
    const from = candleStart(cut, longer ? Math.min(intervalMs, CANDLE_INTERVALS[longer]) : intervalMs);
    const before = candleStart(cut, CANDLE_INTERVALS[interval]);
    if (before <= from) return [];
    const limit = (before - from) / CANDLE_INTERVALS[interval];
    return fetch({ interval, before, limit }).pipe(map((page) => page.filter(({ time }) => time >= from)));
  });
}
