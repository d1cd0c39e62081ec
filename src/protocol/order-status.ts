import type { Side } from '../domain/market-data';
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

/**
 * Which exit an open order is to the position that `closingSide` closes. Any stop on that side is a
 * stop-loss. A resting limit is a take-profit if it is reduce-only or half of a pair.
 */
export function exitRole(order: Order, closingSide: Side): Order['role'] {
  const { side, orderType, timeInForce, reduceOnly, ocoId } = order;
  if (side !== closingSide) return undefined;
  if (isStop(orderType)) return 'stopLoss';
  const rests = timeInForce === 'GTC' || timeInForce === 'GTT';
  return rests && (reduceOnly ?? ocoId) ? 'takeProfit' : undefined;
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
