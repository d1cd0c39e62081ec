import { Dec } from './decimal';
import type { Candle, Trade } from './market-data';

/** Each interval's length in milliseconds. Candles start at multiples of it, so days are UTC days. */
export const CANDLE_INTERVALS = {
  '1s': 1000,
  '5s': 5000,
  '15s': 15_000,
  '1m': 60_000,
  '5m': 300_000,
  '15m': 900_000,
  '1h': 3_600_000,
  '4h': 14_400_000,
  '1d': 86_400_000,
} as const;

export type CandleInterval = keyof typeof CANDLE_INTERVALS;

export function candleStart(time: number, intervalMs: number): number {
  return time - (time % intervalMs);
}

/** One trade as a candle, ready to be folded into longer ones. */
export function candleOf({ time, price, size }: Pick<Trade, 'time' | 'price' | 'size'>): Candle {
  return { time, open: price, high: price, low: price, close: price, volume: size };
}

/** Extends a candle with one that follows it. */
export function mergeCandles(first: Candle, next: Candle): Candle {
  const higher = next.high !== first.high && Dec.parse(next.high).greaterThan(Dec.parse(first.high));
  const lower = next.low !== first.low && Dec.parse(next.low).lessThan(Dec.parse(first.low));
  return {
    time: first.time,
    open: first.open,
    high: higher ? next.high : first.high,
    low: lower ? next.low : first.low,
    close: next.close,
    volume: Dec.parse(first.volume).plus(Dec.parse(next.volume)).toString(),
  };
}

/** Folds a shorter candle into a series, in place. A late one joins the newest candle, so time never runs back. */
export function foldCandle(series: Candle[], candle: Candle, intervalMs: number): void {
  const time = candleStart(candle.time, intervalMs);
  const last = series.at(-1);
  if (last && last.time >= time) series[series.length - 1] = mergeCandles(last, candle);
  else series.push({ ...candle, time });
}

/** Shorter candles, oldest first, as candles of `intervalMs`. */
export function rollUp(candles: Iterable<Candle>, intervalMs: number): Candle[] {
  const series: Candle[] = [];
  for (const candle of candles) foldCandle(series, candle, intervalMs);
  return series;
}

/** One candle for all of these, which are oldest first. Undefined for none. */
export function mergeAll(candles: readonly Candle[]): Candle | undefined {
  return candles.length > 0 ? candles.reduce(mergeCandles) : undefined;
}
