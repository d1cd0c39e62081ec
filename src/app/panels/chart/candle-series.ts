import { candleOf, foldCandle, rollUp } from '../../../domain/candles';
import { Dec } from '../../../domain/decimal';
import type { Candle, Trade } from '../../../domain/market-data';
import type { CandleHistory } from './candle-history';

/** Scrolling back stops at this many candles. Live ones then push the oldest out. */
export const MAX_CANDLES = 3000;
/** The oldest leave in bulk, because the chart must then be given every candle again. */
const TRIM = 100;
/** Far more grains than can pass between asking for history and getting it. */
const TAIL_LENGTH = 600;

/** History and live trades as one series, with each trade counted once. It changes in place. */
export class CandleSeries {
  private shown: Candle[] = [];
  /** The latest live trades with none missing, as candles one grain long. */
  private tail: Candle[] = [];
  /** The newest candle as counted here. */
  private counted: Candle[] = [];
  /** The server's word for the candles that were open when history came, by time. */
  private reported = new Map<number, Candle>();
  /** The candles before this time miss no trades. */
  private intactUntil = -Infinity;
  /** The first grain seen may lack trades from before the stream began. */
  private doubtfulGrain: number | undefined;

  /** @param grainMs The shortest candles that the server has the whole past of. */
  constructor(
    private readonly intervalMs: number,
    private readonly grainMs: number,
  ) {}

  /** Oldest first. A candle that has not changed is the same object as before. */
  get candles(): readonly Candle[] {
    return this.shown.slice();
  }

  get oldest(): Candle | undefined {
    return this.shown[0];
  }

  /** How many more older candles it will take. */
  get room(): number {
    return Math.max(0, MAX_CANDLES - this.shown.length);
  }

  /** Where history should end and live trades take over. Undefined before the first trade. */
  get cut(): number | undefined {
    return this.tail.at(-1)?.time;
  }

  /** Rises from 0 to 2, each time that fetching history again would make the join better. */
  get joinQuality(): number {
    if (this.cut === undefined) return 0;
    return this.cut === this.doubtfulGrain ? 1 : 2;
  }

  add(trades: readonly Trade[]): void {
    for (const grain of rollUp(trades.map(candleOf), this.grainMs)) {
      this.doubtfulGrain ??= grain.time;
      foldCandle(this.tail, grain, this.grainMs);
      this.count(grain);
    }
    if (this.tail.length > 2 * TAIL_LENGTH) this.tail = this.tail.slice(-TAIL_LENGTH);
    if (this.shown.length > MAX_CANDLES + TRIM) this.shown = this.shown.slice(-MAX_CANDLES);
  }

  /** Trades were missed. What is shown stays until history replaces it. */
  interrupt(): void {
    this.tail = [];
    this.doubtfulGrain = undefined;
    this.intactUntil = Math.min(this.intactUntil, this.shown.at(-1)?.time ?? -Infinity);
  }

  join({ candles, cut = -Infinity, parts }: CandleHistory): void {
    const start = candles[0]?.time ?? Infinity;
    const older = start <= this.intactUntil ? this.shown.filter(({ time }) => time < start) : [];
    const open = candles.filter(({ time }) => time + this.intervalMs > cut);
    this.shown = [...older, ...candles];
    this.reported = new Map(open.map((candle) => [candle.time, candle]));
    this.intactUntil = Infinity;
    this.counted = [];
    for (const candle of [...parts, ...this.tail.filter(({ time }) => time >= cut)]) this.count(candle);
  }

  /** Returns how many of the candles were older than any held. */
  prepend(candles: readonly Candle[]): number {
    const older = candles.filter(({ time }) => time < (this.oldest?.time ?? Infinity));
    this.shown = [...older, ...this.shown];
    return older.length;
  }

  private count(part: Candle): void {
    foldCandle(this.counted, part, this.intervalMs);
    this.counted = this.counted.slice(-1);
    for (const candle of this.counted) this.show(reconcile(candle, this.reported.get(candle.time)));
  }

  private show(candle: Candle): void {
    const before = this.shown.findLastIndex(({ time }) => time < candle.time);
    const replaced = this.shown[before + 1]?.time === candle.time ? 1 : 0;
    this.shown.splice(before + 1, replaced, candle);
  }
}

/** Two views of one candle, either of which may lack some trades. Their volumes overlap, so they never add. */
function reconcile(counted: Candle, reported: Candle | undefined): Candle {
  if (!reported) return counted;
  const both = (key: 'high' | 'low' | 'volume'): [Dec, Dec] => [
    Dec.parse(counted[key]),
    Dec.parse(reported[key]),
  ];
  return {
    ...counted,
    open: reported.open,
    high: Dec.max(...both('high')).toString(),
    low: Dec.min(...both('low')).toString(),
    volume: Dec.max(...both('volume')).toString(),
  };
}
