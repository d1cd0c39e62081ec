import type { Book } from '../../../domain/book';
import type { BookStatus } from '../../../domain/market-data';
import type { TradeBatch } from '../../state/market-data/trade-feed';
import { Liquidity } from './liquidity';
import { Prints } from './prints';

/** How often the book is sampled, in real time. */
export const SAMPLE_MS = 250;
/** Samples further apart than this, in real time, mean that the page slept in between. */
export const ASLEEP_MS = 2500;
/** A venue's clock may differ from ours by this much. */
const SKEW_MS = 2000;
/** A fast replay delivers a trade this long after its time. */
const DELAY_MS = 60_000;

/** All that the heatmap remembers of one market. It changes in place. */
export class HeatHistory {
  readonly liquidity: Liquidity;
  readonly prints = new Prints();
  /** The desk's time. It never runs back, except by a reset, and it stops when the market ends. */
  now = 0;
  status: BookStatus = 'syncing';
  /** New whenever the history starts again. */
  generation = Symbol();

  private sampledAt = 0;
  private lastArrival: number | undefined;

  constructor(tickSize: string) {
    this.liquidity = new Liquidity(tickSize);
  }

  /** @param elapsed Real time, in milliseconds from any origin. */
  sample(status: BookStatus, book: Book, time: number, elapsed: number): void {
    const { liquidity } = this;
    const frozen = status === 'ended' && this.status === 'ended' && liquidity.count > 0;
    if (!frozen) {
      if (elapsed - this.sampledAt > ASLEEP_MS) liquidity.interrupt(this.now);
      this.now = Math.max(this.now, time);
    }
    this.sampledAt = elapsed;
    this.status = status;
    if (status === 'live' || status === 'ended') liquidity.record(this.now, book);
    else liquidity.interrupt(this.now);
  }

  addTrades(batch: TradeBatch, time: number): void {
    if (batch.reset) {
      this.prints.clear();
      // The first batch is always a reset. A later one means that time has jumped.
      if (this.lastArrival !== undefined) this.restart(time);
    }
    const place = placeTrades(batch, time, this.lastArrival ?? time);
    for (const trade of batch.trades)
      this.prints.add(place(trade.time), trade.side, Number(trade.price), Number(trade.size));
    this.lastArrival = time;
  }

  private restart(time: number): void {
    this.liquidity.clear();
    this.now = time;
    this.generation = Symbol();
  }
}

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
  // What is left over is on another clock altogether, or ahead of a replay's last known time.
  return lag > 0 && newest >= lastArrival - DELAY_MS ? ownTime : () => now;
}
