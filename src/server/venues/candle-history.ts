import { CANDLE_INTERVALS, candleStart, rollUp } from '../../domain/candles';
import type { Candle } from '../../domain/market-data';
import type { CandleList } from '../../protocol/markets';
import type { CandleQuery } from '../../protocol/queries';
import type { Instrument } from '../../venues/feed';
import type { LatestTrades } from '../../venues/live/protocol';
import { type CandleRange, CandleSearch, tradedBetween } from './candle-search';
import type { VenueContext } from './venue-context';
import { VenueError } from './venue-error';

/** A venue's candles, rolled up from its longest interval that divides the one wanted. Undefined without one. */
export async function fetchCandles(
  context: VenueContext,
  instrument: Instrument,
  { interval, limit, before = Infinity, since = 0 }: CandleQuery,
): Promise<CandleList | undefined> {
  const { intervals, latestTrades } = context.protocol.candles;
  const intervalMs = CANDLE_INTERVALS[interval];
  const [sourceMs] = [...intervals.keys()].filter((ms) => intervalMs % ms === 0).sort((a, b) => b - a);
  if (sourceMs === undefined) return undefined;
  const range = {
    intervalMs,
    sourceMs,
    limit,
    since: Math.ceil(since / intervalMs) * intervalMs,
    end: candleStart(Math.min(before - 1, context.clock.now()), intervalMs) + intervalMs,
  };
  if (!latestTrades) return new CandleSearch(context, instrument, range).run();
  return { candles: (await fetchLatest(context, instrument, range, latestTrades)).slice(-limit) };
}

/** The one page that such a venue has, and before it what can be made from the latest trades. */
async function fetchLatest(
  { protocol: { candles }, rest }: VenueContext,
  instrument: Instrument,
  { intervalMs, sourceMs, since, end, limit }: CandleRange,
  trades: LatestTrades,
): Promise<Candle[]> {
  const window = { start: end - candles.pageSize * sourceMs, end, count: candles.pageSize };
  const request = candles.request(instrument, candles.intervals.get(sourceMs) as string, window);
  const rows = await rest.read(request, (body) => candles.read(body));
  const latest = rollUp(tradedBetween(since, end, rows), intervalMs);
  const pageStart = Math.min(end, ...rows.map(({ time }) => time));
  if (latest.length >= limit || pageStart <= since) return latest;
  try {
    const each = await rest.read(trades.request(instrument), (body) => trades.read(body));
    // A full list may have cut the oldest candle short.
    const whole = rollUp(tradedBetween(0, Infinity, each), intervalMs).slice(
      each.length < trades.most ? 0 : 1,
    );
    return [...tradedBetween(since, pageStart, whole), ...latest];
  } catch (error) {
    // An empty list says that there is no more, so a passing failure must not become one.
    if (error instanceof VenueError && (latest.length > 0 || error.kind === 'request_refused')) return latest;
    throw error;
  }
}
