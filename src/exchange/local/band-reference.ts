import { ticks, type Ticks } from '../../domain/engine/units';
import type { Side } from '../../domain/market-data';

/** How fast a stop's band follows a market that has no simulator, as a share of the price. */
const FOLLOWS_PER_SECOND = 0.005;
/** A last trade that is further from the band than `SWEPT_FACTOR` pulls it only for this long. */
const TRADE_PULLS_MS = 1000;
/** For this long after a side was taken from, no band counts from more than `SWEPT_FACTOR` beyond that price. */
const SWEPT_MS = 5000;
const SWEPT_FACTOR = 2;

interface Print {
  readonly price: number;
  readonly time: number;
}

/** Where a local market's price bands count from. The best price will not do, since a sweep can put it anywhere. */
export class BandReference {
  /** The simulator's, which no user can move. */
  fairValue: (() => Ticks) | undefined;
  /** By the taker's side, like `taken`. Each starts at a triggered stop's price and slowly follows the market. */
  private readonly anchors: Partial<Record<Side, number>> = {};
  /** The best price lately taken. */
  private readonly taken: Partial<Record<Side, Print>> = {};
  private tradedAt = -Infinity;

  /** `guardAt` is the price of a stop that guards a position. */
  centre(side: Side, best: Ticks, now: number, guardAt?: Ticks): Ticks {
    if (this.fairValue) return ticks(better(side, best, this.fairValue()));
    if (guardAt !== undefined) {
      const anchor = Math.round(this.anchors[side] ?? guardAt);
      return ticks(better(side, anchor, guardAt) === anchor ? guardAt : anchor);
    }
    const taken = this.taken[side];
    if (!taken || now - taken.time > SWEPT_MS) return best;
    const furthest = Math.round(side === 'sell' ? taken.price / SWEPT_FACTOR : taken.price * SWEPT_FACTOR);
    return ticks(better(side, best, furthest));
  }

  anchor(side: Side, stopPrice: Ticks): void {
    this.anchors[side] = better(side, stopPrice, this.anchors[side] ?? stopPrice);
  }

  noteTrade(side: Side, price: Ticks, time: number): void {
    const taken = this.taken[side];
    this.tradedAt = time;
    if (!taken || time - taken.time > SWEPT_MS || better(side, price, taken.price) === price)
      this.taken[side] = { price, time };
  }

  /** Lets time pass. Each anchor moves towards the last trade, or the quote that has since passed that. */
  follow(elapsedMs: number, now: number, lastTrade: Ticks | undefined, bid = 0, ask = Infinity): void {
    const step = 1 + (FOLLOWS_PER_SECOND * elapsedMs) / 1000;
    for (const side of ['buy', 'sell'] as const) {
      const anchor = this.anchors[side];
      if (anchor === undefined) continue;
      const last = lastTrade ?? anchor;
      const isNear = last === clamp(last, anchor / SWEPT_FACTOR, anchor * SWEPT_FACTOR);
      const pull = isNear || now - this.tradedAt <= TRADE_PULLS_MS ? last : anchor;
      this.anchors[side] = clamp(clamp(pull, bid, ask), anchor / step, anchor * step);
    }
  }
}

/** The price that a taker on `side` would rather have. */
function better(side: Side, a: number, b: number): number {
  return side === 'sell' ? Math.max(a, b) : Math.min(a, b);
}

function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}
