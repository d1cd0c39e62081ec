import type { Order, OrderType } from './account';

/** Whether an order can still trade. A closed order never changes again. */
export function isOpen({ status }: Pick<Order, 'status'>): boolean {
  return status === 'working' || status === 'partlyFilled' || status === 'waiting';
}

export function isStop(orderType: OrderType): boolean {
  return orderType === 'stop' || orderType === 'stopLimit' || orderType === 'trailingStop';
}

export function awaitsTrigger({
  status,
  orderType,
  triggeredAt,
}: Pick<Order, 'status' | 'orderType' | 'triggeredAt'>): boolean {
  return status === 'waiting' && isStop(orderType) && triggeredAt === undefined;
}

/** A triggered stop that takes the market's price, and has yet to trade all of its size. */
export function isArmed(order: Pick<Order, 'status' | 'price' | 'triggeredAt'>): boolean {
  return order.triggeredAt !== undefined && order.price === null && isOpen(order);
}

export function hasLimit(orderType: OrderType): boolean {
  return orderType === 'limit' || orderType === 'stopLimit';
}

/** The waiting half of a pair can only take the other half's place, so it is checked when it triggers. */
export function usesBuyingPower({
  reduceOnly,
  ocoId,
  status,
}: Pick<Order, 'reduceOnly' | 'ocoId' | 'status'>): boolean {
  return !reduceOnly && !(ocoId !== undefined && status === 'waiting');
}
