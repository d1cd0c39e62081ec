import type { TradeBatch } from '../../state/market-data/trade-feed';

/** A venue's clock may differ from ours by this much. */
const SKEW_MS = 2000;
/** A fast replay delivers a trade this long after its time. */
const DELAY_MS = 60_000;

/**
 * Where a batch's trades go on the desk's clock, by which the book is placed.
 * @param lastArrival When the batch before it came. No new trade can be much older than that.
 */
export function placeTrades(batch: TradeBatch, now: number, lastArrival: number): (time: number) => number {
  const ownTime = (time: number): number => Math.min(time, now);
  if (batch.reset || batch.gap) return ownTime;
  const newest = batch.trades.at(-1)?.time ?? now;
  const lag = now - newest;
  if (Math.abs(lag) <= SKEW_MS) return (time) => ownTime(time + lag);
  // What is left over is on another clock altogether, as when a server plays an old recording.
  return lag > 0 && newest >= lastArrival - DELAY_MS ? ownTime : () => now;
}
