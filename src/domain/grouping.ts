import { Dec } from './decimal';
import type { Level, Side } from './market-data';

const TICKS_PER_STEP = [5, 10, 50, 100, 500, 1000, 10_000];

/** The steps worth offering for a market, finest first. */
export function groupingSteps(tickSize: Dec): Dec[] {
  return TICKS_PER_STEP.map((ticks) => tickSize.times(Dec.of(ticks)));
}

/** Bids round down and asks round up, so a group never shows a better price than it holds. */
export function groupPrice(price: Dec, side: Side, step: Dec): Dec {
  return price.roundTo(step, side === 'buy' ? 'floor' : 'ceil');
}

/** The best `count` groups of one side's `levels`, best first. It reads no further than it must. */
export function groupLevels(levels: Iterable<Level>, side: Side, step: Dec, count: number): Level[] {
  const groups: { price: Dec; size: Dec }[] = [];
  for (const level of levels) {
    const price = groupPrice(Dec.parse(level[0]), side, step);
    const size = Dec.parse(level[1]);
    const last = groups.at(-1);
    if (last?.price.equals(price)) last.size = last.size.plus(size);
    else if (groups.length < count) groups.push({ price, size });
    else break;
  }
  return groups.map(({ price, size }) => [price.toString(), size.toString()]);
}
