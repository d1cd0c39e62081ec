import type { Book } from '../../../domain/book';
import type { BookSide } from '../../../domain/book-side';
import type { Level, Side } from '../../../domain/market-data';
import { focusOf } from '../../shared/plot/book-focus';

/** The zoom steps: how far each edge is from the mid, in basis points. */
export const RANGES_BPS = [0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000] as const;

/** The automatic zoom tries to show this many levels a side. */
const FITTED_LEVELS = 60;

/** One side's levels in view, best first, as floats to draw. */
export interface Slope {
  /** Exact copies cost far more than floats, so only a swept side has all of them. */
  readonly levels: readonly Level[];
  readonly prices: readonly number[];
  /** The size up to and including each level. */
  readonly totals: readonly number[];
}

export interface DepthCurve {
  readonly bids: Slope;
  readonly asks: Slope;
  readonly mid: number;
  /** The prices at the left and right edges. */
  readonly from: number;
  readonly to: number;
  /** The range that would show the levels near the mid. */
  readonly neededBps: number;
}

/**
 * Copies out the levels within `rangeBps` of the mid, and reads no further. Undefined for an empty book.
 * @param swept The side of the book that a sweep is being priced on.
 */
export function depthCurve(book: Book, rangeBps: number, swept?: Side): DepthCurve | undefined {
  const nearest = (side: BookSide): number[] => side.top(FITTED_LEVELS).map(([price]) => Number(price));
  const focus = focusOf(nearest(book.bids), nearest(book.asks));
  if (!focus) return undefined;
  const { mid, reach } = focus;
  const from = mid * (1 - rangeBps / 10_000);
  const to = mid * (1 + rangeBps / 10_000);
  return {
    bids: slopeOf(book.bids, from, to, swept),
    asks: slopeOf(book.asks, from, to, swept),
    mid,
    from,
    to,
    neededBps: (reach / mid) * 10_000,
  };
}

function slopeOf(side: BookSide, from: number, to: number, swept: Side | undefined): Slope {
  const prices: number[] = [];
  const totals: number[] = [];
  let total = 0;
  side.scan((price, size) => {
    if (price < from || price > to) return false;
    prices.push(price);
    totals.push((total += size));
    return true;
  });
  const exact = side.side === swept ? prices.length : Math.min(prices.length, FITTED_LEVELS);
  return { levels: side.top(exact), prices, totals };
}

/** The zoom step for a book that needs `neededBps`. It stays at `current` while that is near enough. */
export function fitRange(neededBps: number, current: number | undefined): number {
  if (current !== undefined && neededBps > current / 4 && neededBps < current * 1.8) return current;
  return RANGES_BPS.find((range) => range >= neededBps) ?? 10_000;
}

/** The range `steps` wider than `rangeBps`, or narrower if negative. */
export function zoomed(rangeBps: number, steps: number): number {
  return RANGES_BPS[RANGES_BPS.findIndex((range) => range === rangeBps) + steps] ?? rangeBps;
}

/**
 * The last level that a sweep to `price` would take, as a rank: 1 is the best ask, 2 the next, and -1 the
 * best bid. Inside the spread it is the nearer best.
 */
export function rankAt({ bids, asks, mid }: DepthCurve, price: number): number {
  const sign = price < mid || (price === mid && asks.prices.length === 0) ? -1 : 1;
  const { prices } = sign < 0 ? bids : asks;
  const beyond = prices.findIndex((level) => (level - price) * sign > 0);
  return sign * Math.max(1, beyond < 0 ? prices.length : beyond);
}

/** The nearest rank that has a level in view, or 0 if that side has none. */
export function clampRank({ bids, asks }: DepthCurve, rank: number): number {
  return Math.min(asks.prices.length, Math.max(0 - bids.prices.length, rank));
}

/** The rank `steps` levels to the right, or left if negative. No level has rank 0. */
export function stepRank(curve: DepthCurve, rank: number, steps: number): number {
  const crosses = rank !== 0 && Math.sign(rank + steps) !== Math.sign(rank);
  return clampRank(curve, rank + steps + (crosses ? Math.sign(steps) : 0)) || rank;
}
