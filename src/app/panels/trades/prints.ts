import { Dec } from '../../../domain/decimal';
import type { Trade } from '../../../domain/market-data';

/** Fewer sizes than this say too little about what is usual. */
const LEAST_SAMPLE = 20;
const SAMPLE = 500;

/** A row of the tape: a trade, or one taker's trades with their total size and the furthest price. */
export interface Print extends Trade {
  /** How many trades it stands for, if more than one. */
  readonly count?: number;
}

/** Merges each taker's prints. They go in and come out oldest first. */
export function mergePrints(prints: readonly Print[]): Print[] {
  const merged: Print[] = [];
  for (const print of prints) {
    const last = merged.at(-1);
    if (!last || !sameTaker(last, print)) merged.push(print);
    else {
      const size = Dec.parse(last.size).plus(Dec.parse(print.size)).toString();
      merged[merged.length - 1] = { ...print, size, count: (last.count ?? 1) + (print.count ?? 1) };
    }
  }
  return merged;
}

/** Venues do not name takers. One order trades at one instant, on one side, at ever worse prices. */
function sameTaker(earlier: Print, later: Print): boolean {
  if (earlier.time !== later.time || earlier.side !== later.side) return false;
  return Dec.parse(later.price).compare(Dec.parse(earlier.price)) !== (later.side === 'buy' ? -1 : 1);
}

/** A test for sizes of `least` or more. Floats decide it fast, and decimals where floats cannot tell. */
export function atLeast(least: string): (print: Print) => boolean {
  const [rough, exact] = [Number(least), Dec.parse(least)];
  return ({ size }) => Number(size) > rough || (Number(size) === rough && !Dec.parse(size).lessThan(exact));
}

/** A test for the top fiftieth of recent sizes, where they are also well above the median. */
export function unusuallyLarge(newestFirst: readonly Print[]): (print: Print) => boolean {
  if (newestFirst.length < LEAST_SAMPLE) return () => false;
  const sizes = Float64Array.from(newestFirst.slice(0, SAMPLE), ({ size }) => Number(size)).sort();
  const rank = (share: number): number => sizes[Math.floor(share * sizes.length)] as number;
  const least = Math.max(rank(0.98), 4 * rank(0.5));
  return ({ size }) => Number(size) >= least;
}
