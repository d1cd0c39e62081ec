import { CANDLE_INTERVALS, candleStart, rollUp } from '../../domain/candles';
import type { Candle } from '../../domain/market-data';
import type { CandleList } from '../../protocol/markets';
import type { Instrument } from '../../venues/feed';
import type { VenueContext } from './venue-context';
import { VenueError } from './venue-error';

/** One search makes at most this many requests, and starts none after this long. The caller can go on. */
const MAX_REQUESTS = 10;
const MAX_SEARCH_MS = 4000;
const DAY_MS = CANDLE_INTERVALS['1d'];
/** The candles that show where the trades are. One page of each covers many pages of the one before. */
const MAP_INTERVALS = [CANDLE_INTERVALS['1m'], CANDLE_INTERVALS['1h'], DAY_MS];
/** No venue says when a market began, so this long without a trade is taken for the time before it. */
const LONGEST_GAP_MS = 900 * DAY_MS;

/** The newest `limit` candles that start from `since` until before `end`. Both are multiples of `intervalMs`. */
export interface CandleRange {
  readonly intervalMs: number;
  /** The venue's interval that they are rolled up from. */
  readonly sourceMs: number;
  readonly since: number;
  readonly end: number;
  readonly limit: number;
}

interface Page {
  readonly start: number;
  /** Only those with a trade, oldest first. */
  readonly candles: readonly Candle[];
}

/** Pages back through a venue's candles. It leaps over stretches without a trade by looking at longer ones. */
export class CandleSearch {
  private readonly deadline: number;
  private requests = 0;
  /** The last page read of each of the longer intervals. A search only moves back, so it needs no other. */
  private readonly maps = new Map<number, Page>();

  constructor(
    private readonly context: VenueContext,
    private readonly instrument: Instrument,
    private readonly range: CandleRange,
  ) {
    this.deadline = context.clock.now() + MAX_SEARCH_MS;
  }

  async run(): Promise<CandleList> {
    const { intervalMs, sourceMs, since, limit } = this.range;
    const longer = MAP_INTERVALS.filter((ms) => ms > intervalMs || ms === DAY_MS);
    // Pages hold whole candles of ours, so that none is rolled up from only some of its parts.
    const pageMs = candleStart(this.context.protocol.candles.pageSize * sourceMs, intervalMs);
    let found: Candle[] = [];
    let { end } = this.range;
    const wantsMore = (): boolean => found.length < limit && end > since;
    try {
      while (wantsMore() && this.mayAsk) {
        // A busy market needs no more than the limit.
        const spanMs = this.requests === 0 ? Math.min(pageMs, limit * intervalMs) : pageMs;
        const page = await this.read(sourceMs, end, spanMs);
        found = [...rollUp(page.candles, intervalMs), ...found];
        end = page.start;
        const isThin = page.candles.length === 0 || this.maps.size > 0;
        if (isThin && wantsMore()) end = await this.skipQuiet(end, longer);
      }
    } catch (error) {
      // What has been found is worth showing. The caller meets the error when it asks for more.
      if (found.length === 0 || !(error instanceof VenueError)) throw error;
    }
    return { candles: found.slice(-limit), ...(wantsMore() && { nextBefore: end }) };
  }

  private get mayAsk(): boolean {
    return this.requests === 0 || (this.requests < MAX_REQUESTS && this.context.clock.now() < this.deadline);
  }

  /** How far back from `from` there is known to be no trade. */
  private async skipQuiet(from: number, [ms, ...longer]: readonly number[]): Promise<number> {
    if (ms === undefined) return from;
    let end = from;
    while (end > this.range.since) {
      let map = this.maps.get(ms);
      if (!map || map.start >= end) {
        if (!this.mayAsk) break;
        map = await this.read(ms, candleStart(end - 1, ms) + ms, this.context.protocol.candles.pageSize * ms);
        this.maps.set(ms, map);
      }
      const last = map.candles.findLast(({ time }) => time < end);
      if (last) return Math.min(end, last.time + ms);
      end = await this.skipQuiet(map.start, longer);
      if (from - end >= LONGEST_GAP_MS) return 0;
    }
    return end;
  }

  private async read(ms: number, end: number, spanMs: number): Promise<Page> {
    const { rest, protocol } = this.context;
    const since = candleStart(this.range.since, ms);
    const asked = Math.max(since, end - spanMs);
    const name = protocol.candles.intervals.get(ms) as string;
    const request = protocol.candles.request(this.instrument, name, {
      start: asked,
      end,
      count: (end - asked) / ms,
    });
    this.requests++;
    const rows = await rest.read(request, (body) => protocol.candles.read(body));
    // Binance counts rows back from the end, so after a halt in trading it reaches further than was asked.
    const wholeMs = Math.max(ms, this.range.intervalMs);
    const reached = Math.ceil(Math.min(asked, ...rows.map(({ time }) => time)) / wholeMs) * wholeMs;
    const start = Math.max(since, Math.min(asked, reached));
    return { start, candles: tradedBetween(start, end, rows) };
  }
}

/** Oldest first. Venues fill the intervals without a trade with flat candles, or leave them out. */
export function tradedBetween(start: number, end: number, candles: readonly Candle[]): Candle[] {
  return candles
    .filter(({ time, volume }) => time >= start && time < end && volume !== '0')
    .sort((a, b) => a.time - b.time);
}
