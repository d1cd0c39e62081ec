import type { PriceLevel, QueuedOrder } from './price-levels';

/** What the next `orders` in a queue give to a taker: `rounds` slices each, as one match. */
export interface Rounds {
  readonly rounds: number;
  readonly orders: number;
}

/** How much an order trades if its turn comes this many times. */
export function sizeOver({ remaining, shown, peak }: QueuedOrder<unknown>, rounds: number): number {
  return Math.min(remaining, shown + (rounds - 1) * (peak ?? 0));
}

/**
 * How often a taker who wants more than a level shows would go right round its queue. Counting the rounds
 * instead of walking them gives each order the same total, at the cost of one match. An order of the taker's
 * own ends the first round.
 */
export function wholeRounds(level: PriceLevel<unknown>, owner: string, size: number): Rounds {
  let orders = 0;
  let most = 1;
  for (let order = level.first; order; order = order.behind) {
    if (order.owner === owner) return { rounds: 1, orders };
    orders++;
    if (order.peak) most = Math.max(most, 1 + Math.ceil((order.remaining - order.shown) / order.peak));
  }
  let rounds = 1;
  while (rounds < most) {
    const middle = Math.ceil((rounds + most) / 2);
    if (fits(level, middle, size)) rounds = middle;
    else most = middle - 1;
  }
  return { rounds, orders };
}

function fits(level: PriceLevel<unknown>, rounds: number, size: number): boolean {
  let left = size;
  for (let order = level.first; order && left >= 0; order = order.behind) left -= sizeOver(order, rounds);
  return left >= 0;
}
