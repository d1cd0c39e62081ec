import {
  catchError,
  concat,
  connect,
  defer,
  distinctUntilChanged,
  exhaustMap,
  filter,
  map,
  merge,
  of,
  scan,
  startWith,
  switchMap,
  tap,
  throwError,
  type Observable,
} from 'rxjs';
import { CANDLE_INTERVALS, type CandleInterval } from '../../../domain/candles';
import type { Candle } from '../../../domain/market-data';
import type { Market } from '../../../protocol/markets';
import { retryUntilAnswered } from '../../backend/transport/backoff';
import { problemOf } from '../../backend/transport/failures';
import type { TradeBatch } from '../../state/market-data/trade-feed';
import { fetchHistory, fetchPage, PAGE_SIZE, type FetchCandles } from './candle-history';
import { CandleSeries } from './candle-series';

export interface CandleState {
  /** Oldest first. */
  readonly candles: readonly Candle[];
  /** Whether history has yet to come, since opening or since trades were missed. */
  readonly loading: boolean;
  /** Why history could not be fetched, as a sentence. */
  readonly fault?: string;
}

export const LOADING: CandleState = { candles: [], loading: true };

export interface CandleSources {
  readonly batches: Observable<TradeBatch>;
  readonly fetch: FetchCandles;
  /** Emits when the view nears the oldest candle. */
  readonly olderWanted: Observable<unknown>;
}

type Progress = Partial<Omit<CandleState, 'candles'>>;

/** A market's candles: history, kept current by its trades. A reset of the trades starts it all again. */
export function candleFeed(
  kind: Market['kind'],
  interval: CandleInterval,
  sources: CandleSources,
): Observable<CandleState> {
  const intervalMs = CANDLE_INTERVALS[interval];
  // A venue's history comes in minutes. The server has its seconds only since someone opened the market.
  const grainMs = kind === 'live' && intervalMs >= 60_000 ? 60_000 : 1000;

  const follow = (batches: Observable<TradeBatch>): Observable<CandleState> => {
    const series = new CandleSeries(intervalMs, grainMs);
    return batches.pipe(
      tap(({ gap, trades }) => {
        if (gap) series.interrupt();
        series.add(trades);
      }),
      connect((added) =>
        merge(
          added.pipe(
            map(({ gap }) => ({ gap, joinQuality: series.joinQuality })),
            distinctUntilChanged((before, now) => !now.gap && now.joinQuality === before.joinQuality),
            switchMap(({ gap }) =>
              load(series, interval, sources).pipe(startWith(gap ? { loading: true } : {})),
            ),
          ),
          added.pipe(map((): Progress => ({}))),
        ),
      ),
      scan((state, progress) => ({ ...state, ...progress, candles: series.candles }), LOADING),
    );
  };

  return sources.batches.pipe(
    connect((batches) =>
      batches.pipe(
        filter(({ reset }) => reset),
        switchMap((first) => follow(batches.pipe(startWith(first)))),
      ),
    ),
    startWith(LOADING),
  );
}

/** Joins history on, and then pages back on request until there is no more. */
function load(
  series: CandleSeries,
  interval: CandleInterval,
  { fetch, olderWanted }: CandleSources,
): Observable<Progress> {
  let exhausted = false;
  /** There are no candles between this time and the oldest that is held. */
  let searchedTo = Infinity;
  const newest = defer(() => fetchHistory(fetch, interval, series.cut)).pipe(
    tap((history) => {
      series.join(history);
      searchedTo = history.nextBefore ?? Infinity;
    }),
    map((): Progress => ({ loading: false, fault: undefined })),
  );
  const older = defer(() => {
    const before = series.oldest && Math.min(series.oldest.time, searchedTo);
    return fetchPage(fetch, { interval, before, limit: Math.max(1, Math.min(PAGE_SIZE, series.room)) });
  }).pipe(
    tap(({ candles, nextBefore }) => {
      exhausted = series.prepend(candles) === 0;
      searchedTo = nextBefore ?? Infinity;
    }),
    map((): Progress => ({ fault: undefined })),
  );
  return concat(
    reportAndRetry(newest),
    olderWanted.pipe(
      filter(() => !exhausted && series.room > 0),
      exhaustMap(() => reportAndRetry(older)),
    ),
  );
}

/** Reports each failure, and tries again unless the refusal is final. */
function reportAndRetry(request: Observable<Progress>): Observable<Progress> {
  const report = (error: unknown): Observable<Progress> =>
    of({ fault: problemOf(error)?.detail ?? 'The server did not answer.' });
  return request.pipe(
    catchError((error: unknown) =>
      concat(
        report(error),
        throwError(() => error),
      ),
    ),
    retryUntilAnswered(),
    catchError(report),
  );
}
