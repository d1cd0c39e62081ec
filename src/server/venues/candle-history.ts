import { CANDLE_INTERVALS, candleStart, rollUp } from '../../domain/candles';
import type { Candle } from '../../domain/market-data';
import type { CandleQuery } from '../../protocol/queries';
import type { Instrument } from '../../venues/feed';
import type { VenueContext } from './venue-context';

/** One query makes at most this many requests. It then has fewer candles, and the caller can page on. */
const MAX_PAGES = 4;

/** A venue's candles, oldest first, rolled up from its longest interval that divides the one wanted. */
export async function fetchCandles(
  { protocol: { candles }, rest, clock }: VenueContext,
  instrument: Instrument,
  { interval, limit, before = Infinity }: CandleQuery,
): Promise<Candle[] | undefined> {
  const intervalMs = CANDLE_INTERVALS[interval];
  const [source] = [...candles.intervals].filter(([ms]) => intervalMs % ms === 0).sort(([a], [b]) => b - a);
  if (!source) return undefined;
  const [sourceMs, sourceName] = source;
  const parts = intervalMs / sourceMs;
  const lastEnd = candleStart(Math.min(before - 1, clock.now()), intervalMs) + intervalMs;
  const found = new Map<number, Candle>();

  // Pages hold whole candles of ours, so that none is rolled up from only some of its parts.
  for (let page = 0, left = limit, end = lastEnd; page < MAX_PAGES && left > 0 && end > 0; page++) {
    const count = Math.min(left, Math.floor(candles.pageSize / parts), end / intervalMs);
    const window = { start: end - count * intervalMs, end, count: count * parts };
    const rows = await rest.read(candles.request(instrument, sourceName, window), (body) =>
      candles.read(body),
    );
    for (const row of rows) found.set(row.time, row);
    left -= count;
    end = window.start;
  }

  const traded = [...found.values()].filter(({ volume }) => volume !== '0').sort((a, b) => a.time - b.time);
  return rollUp(traded, intervalMs)
    .filter(({ time }) => time < before)
    .slice(-limit);
}
