import type { Order } from './account';

/** Whether an order can still trade. A closed order never changes again. */
export function isOpen(order: Pick<Order, 'status'>): boolean {
  return order.status === 'working' || order.status === 'partlyFilled';
}
