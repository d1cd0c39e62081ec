import {
  CANDLE_INTERVALS,
  candleOf,
  candleStart,
  foldCandle,
  mergeAll,
  mergeCandles,
  rollUp,
} from '../../domain/candles';
import type { Candle, Trade } from '../../domain/market-data';
import type { TradePage } from '../../protocol/markets';
import type { CandleQuery, TradeQuery } from '../../protocol/queries';
import type { Journal, SeriesWrite } from '../ports/journal';

const KEPT_TRADES = 2000;
/** An hour of seconds, two days of minutes and ninety days of hours. Other intervals are rolled up from these. */
const KEPT_CANDLES = [
  ['1h', 2160],
  ['1m', 2880],
  ['1s', 3600],
] as const;

interface CandleSeries {
  readonly name: string;
  readonly intervalMs: number;
  readonly capacity: number;
  candles: Candle[];
  /** Candles from this time on have changed since they were last saved. */
  unsavedFrom: number;
}

/** A market's latest trades and candles, in bounded memory. */
export class MarketHistory {
  private trades: Trade[] = [];
  /** How many trades there have ever been. A trade's number in that count is its paging cursor. */
  private count = 0;
  private savedCount = 0;
  private readonly series: CandleSeries[] = KEPT_CANDLES.map(([name, capacity]) => ({
    name,
    intervalMs: CANDLE_INTERVALS[name],
    capacity,
    candles: [],
    unsavedFrom: 0,
  }));
  /** The day without its newest candle. It stays the same until that candle or the present minute ends. */
  private earlierToday: { readonly key: string; readonly candle: Candle | undefined } | undefined;

  constructor(private readonly marketId: string) {}

  get lastTrade(): Trade | undefined {
    return this.trades.at(-1);
  }

  /** To the second while the seconds reach back that far, and else to the minute. */
  get firstTradeTime(): number | undefined {
    const [minute, second] = [this.candlesOf('1m')[0]?.time, this.candlesOf('1s')[0]?.time];
    return second !== undefined && candleStart(second, CANDLE_INTERVALS['1m']) === minute ? second : minute;
  }

  add(trades: readonly Trade[]): void {
    for (const trade of trades) this.trades.push(trade);
    this.count += trades.length;
    if (this.trades.length > 2 * KEPT_TRADES) this.trades = this.trades.slice(-KEPT_TRADES);
    this.addCandles(rollUp(trades.map(candleOf), CANDLE_INTERVALS['1s']));
  }

  /** Adds one-second candles, oldest first. */
  addCandles(seconds: readonly Candle[]): void {
    for (const { candles, intervalMs, capacity } of this.series) {
      for (const second of seconds) foldCandle(candles, second, intervalMs);
      if (candles.length > capacity) candles.splice(0, candles.length - capacity);
    }
  }

  /** Oldest first. */
  latestTrades(count: number): Trade[] {
    return this.trades.slice(-count);
  }

  tradePage({ cursor, limit }: TradeQuery): TradePage {
    const dropped = this.count - this.trades.length;
    const end = Math.max(0, Math.min(Number(cursor ?? Infinity), this.count) - dropped);
    const start = Math.max(0, end - limit);
    return {
      trades: this.trades.slice(start, end).reverse(),
      next: start > 0 ? String(dropped + start) : null,
    };
  }

  candles({ interval, limit, before = Infinity, since = 0 }: CandleQuery): Candle[] {
    const intervalMs = CANDLE_INTERVALS[interval];
    const source = this.series.find((series) => intervalMs % series.intervalMs === 0)?.candles ?? [];
    const startAt = (index: number): number => candleStart(source[index]?.time ?? NaN, intervalMs);
    const end = source.findLastIndex((_, index) => startAt(index) < before) + 1;
    // Rolling up is the costly part, so it gets only the candles that the page is made of.
    let start = end;
    for (let count = 0; start > 0 && count < limit; start--)
      if (startAt(start - 2) !== startAt(start - 1)) count++;
    return rollUp(source.slice(start, end), intervalMs).filter(({ time }) => time >= since);
  }

  /** The 24 hours up to `now` as one candle, to the minute. Undefined if they had no trade. */
  day(now: number): Candle | undefined {
    const minutes = this.candlesOf('1m');
    const newest = minutes.at(-1);
    const after = candleStart(now, CANDLE_INTERVALS['1m']) - CANDLE_INTERVALS['1d'];
    if (!newest || newest.time <= after) return undefined;
    const key = `${after} ${newest.time}`;
    if (this.earlierToday?.key !== key) {
      this.earlierToday = { key, candle: mergeAll(minutes.slice(0, -1).filter(({ time }) => time > after)) };
    }
    const { candle } = this.earlierToday;
    return candle ? mergeCandles(candle, newest) : newest;
  }

  /** Replaces everything with what the journal holds. */
  async load(journal: Journal): Promise<void> {
    const trades = await journal.series(this.marketId, 'trades');
    this.trades = trades.map(([, trade]) => trade as Trade);
    this.count = this.savedCount = (trades.at(-1)?.[0] ?? -1) + 1;
    for (const series of this.series) {
      series.candles = (await journal.series(this.marketId, series.name)).map(
        ([, candle]) => candle as Candle,
      );
      series.unsavedFrom = series.candles.at(-1)?.time ?? 0;
    }
    this.earlierToday = undefined;
  }

  /** What has changed since the last call, as rows to store. */
  takeUnsaved(): SeriesWrite[] {
    const market = this.marketId;
    const fresh = Math.min(this.count - this.savedCount, KEPT_TRADES);
    if (fresh === 0) return [];
    this.savedCount = this.count;
    const tradeRows = this.trades
      .slice(-fresh)
      .map((trade, index) => [this.count - fresh + index, trade] as const);
    const writes: SeriesWrite[] = [
      { market, name: 'trades', rows: tradeRows, keepFrom: this.count - KEPT_TRADES },
    ];
    for (const series of this.series) {
      const { name, candles, unsavedFrom } = series;
      const changed = candles.slice(candles.findLastIndex((candle) => candle.time < unsavedFrom) + 1);
      const rows = changed.map((candle) => [candle.time, candle] as const);
      writes.push({ market, name, rows, keepFrom: candles[0]?.time ?? 0 });
      series.unsavedFrom = candles.at(-1)?.time ?? 0;
    }
    return writes;
  }

  private candlesOf(name: '1m' | '1s'): readonly Candle[] {
    return this.series.find((series) => series.name === name)?.candles ?? [];
  }
}
