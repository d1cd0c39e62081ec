import { CANDLE_INTERVALS, candleOf, candleStart, foldCandle, rollUp } from '../../domain/candles';
import { Dec } from '../../domain/decimal';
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
  /** The day's figures without the newest minute, which are the same until that minute ends. */
  private earlierToday: { minute: number; open: string; volume: Dec } | undefined;

  /** A venue's own candles for the day before this history began. */
  private before: readonly Candle[] = [];

  constructor(private readonly marketId: string) {}

  get lastTrade(): Trade | undefined {
    return this.trades.at(-1);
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

  candles({ interval, limit, before = Infinity }: CandleQuery): Candle[] {
    const intervalMs = CANDLE_INTERVALS[interval];
    const source = this.series.find((series) => intervalMs % series.intervalMs === 0)?.candles ?? [];
    const startAt = (index: number): number => candleStart(source[index]?.time ?? NaN, intervalMs);
    const end = source.findLastIndex((_, index) => startAt(index) < before) + 1;
    // Rolling up is the costly part, so it gets only the candles that the page is made of.
    let start = end;
    for (let count = 0; start > 0 && count < limit; start--)
      if (startAt(start - 2) !== startAt(start - 1)) count++;
    return rollUp(source.slice(start, end), intervalMs);
  }

  /** Lets `day` cover the hours before the first trade seen. */
  setEarlierCandles(candles: readonly Candle[]): void {
    const start = this.trades[0]?.time ?? Infinity;
    this.before = candles.filter((candle) => candle.time < start);
    this.earlierToday = undefined;
  }

  /** The first price and the volume of the 24 hours up to the last trade. */
  day(): { open: string | null; volume: string } {
    const minutes = this.series.find((series) => series.name === '1m')?.candles ?? [];
    const newest = minutes.at(-1) ?? this.before.at(-1);
    if (!newest) return { open: null, volume: '0' };
    if (this.earlierToday?.minute !== newest.time) {
      const earlier = [...this.before, ...minutes]
        .slice(0, -1)
        .filter((candle) => candle.time > newest.time - CANDLE_INTERVALS['1d']);
      const volume = Dec.sum(earlier.map((candle) => Dec.parse(candle.volume)));
      this.earlierToday = { minute: newest.time, open: (earlier[0] ?? newest).open, volume };
    }
    const { open, volume } = this.earlierToday;
    return { open, volume: volume.plus(Dec.parse(newest.volume)).toString() };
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
}
