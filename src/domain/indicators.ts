import { candleStart } from './candles';
import type { Candle } from './market-data';

/** An indicator's value at a candle. It is a float, because it is only ever drawn. */
export interface Reading {
  readonly time: number;
  readonly value: number;
}

/** The mean of the last `length` closes, from the first candle that has so many. */
export function movingAverage(candles: readonly Candle[], length: number): Reading[] {
  const closes = candles.map(({ close }) => Number(close));
  let sum = 0;
  return candles
    .map(({ time }, index) => {
      sum += (closes[index] ?? 0) - (closes[index - length] ?? 0);
      return { time, value: sum / length };
    })
    .slice(length - 1);
}

/**
 * The volume-weighted average of each candle's typical price, (high + low + close) / 3.
 * It starts with the first candle, and again at each multiple of `sessionMs`.
 */
export function vwap(candles: readonly Candle[], sessionMs: number): Reading[] {
  let session = { start: NaN, value: 0, volume: 0 };
  return candles.map(({ time, high, low, close, volume }) => {
    const start = candleStart(time, sessionMs);
    if (start !== session.start) session = { start, value: 0, volume: 0 };
    const typical = (Number(high) + Number(low) + Number(close)) / 3;
    session.value += typical * Number(volume);
    session.volume += Number(volume);
    return { time, value: session.volume > 0 ? session.value / session.volume : typical };
  });
}
