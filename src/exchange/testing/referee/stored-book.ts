import type { Levels } from '../../../domain/market-data';
import { isLocal, isResting, left, sum, units } from './amounts';
import type { Record } from './record';

/** Whether a local book shows the stored orders. Of an iceberg it shows something, and at most a slice. */
export function showsStoredOrders(book: Levels, { stakes }: Record): boolean {
  const resting = stakes.flatMap(({ market, open }) => (isLocal(market) ? open.filter(isResting) : []));
  return (['buy', 'sell'] as const).every((side) => {
    const levels = side === 'buy' ? book.bids : book.asks;
    const orders = resting.filter((order) => order.side === side);
    if (new Set(orders.map(({ price }) => price)).size !== levels.length) return false;
    return levels.every(([price, size]) => {
      const queue = orders.filter((order) => order.price === price);
      const least = sum(queue, (order) => (order.displaySize ? 1 : left(order)));
      const most = sum(queue, (order) => Math.min(left(order), units(order.displaySize ?? order.size)));
      return units(size) >= least && units(size) <= most;
    });
  });
}
