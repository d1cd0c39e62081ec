import { Dec } from './decimal';
import type { Level, Side } from './market-data';

/** What a taker would get from a book as it stands. */
export interface Sweep {
  readonly filled: Dec;
  /** The sum of price × size over what is filled. */
  readonly value: Dec;
  /** How many levels it touched. */
  readonly levels: number;
  /** The first and last prices touched; absent when nothing fills. */
  readonly bestPrice?: Dec;
  readonly worstPrice?: Dec;
}

/** Whether an order on `side` with this limit would trade at `price`. */
export function withinLimit(side: Side, price: Dec, limit: Dec): boolean {
  return side === 'buy' ? !price.greaterThan(limit) : !price.lessThan(limit);
}

/** Walks the opposite side's `levels`, best first, for a taker on `side`. */
export function sweep(levels: Iterable<Level>, side: Side, size: Dec, limit?: Dec): Sweep {
  let filled = Dec.ZERO;
  let value = Dec.ZERO;
  let touched = 0;
  let bestPrice: Dec | undefined;
  let worstPrice: Dec | undefined;
  for (const level of levels) {
    const price = Dec.parse(level[0]);
    if (!filled.lessThan(size) || (limit && !withinLimit(side, price, limit))) break;
    const taken = Dec.min(Dec.parse(level[1]), size.minus(filled));
    filled = filled.plus(taken);
    value = value.plus(taken.times(price));
    touched++;
    bestPrice ??= price;
    worstPrice = price;
  }
  return { filled, value, levels: touched, bestPrice, worstPrice };
}

/** How much worse than at the `best` price it is to trade `size` for `value`. */
export function slippageBps(value: Dec, size: Dec, best: Dec): Dec {
  const atBest = size.times(best);
  return atBest.isZero ? Dec.ZERO : value.minus(atBest).abs().times(Dec.of(10_000)).dividedBy(atBest, 2);
}

export function* firstLevels(levels: Iterable<Level>, count: number): Generator<Level, void> {
  let given = 0;
  for (const level of levels) {
    if (given++ === count) return;
    yield level;
  }
}

/** The worst price a market order may reach: `bandBps` beyond `centre`, on the tick. */
export function bandLimit(side: Side, centre: Dec, bandBps: number, tickSize: Dec): Dec {
  const reach = centre.times(new Dec(BigInt(bandBps), 4));
  return side === 'buy'
    ? Dec.max(centre.plus(reach).roundTo(tickSize, 'floor'), centre.roundTo(tickSize, 'ceil'))
    : Dec.min(centre.minus(reach).roundTo(tickSize, 'ceil'), centre.roundTo(tickSize, 'floor'));
}
