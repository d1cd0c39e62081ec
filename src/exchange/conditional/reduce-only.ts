import { Dec } from '../../domain/decimal';
import type { Side } from '../../domain/market-data';
import type { AccountState } from '../accounts/account-state';
import type { OpenOrder } from '../accounts/open-order';
import type { OrderHandler } from '../orders/order-handler';

const NOTHING_LEFT = 'No position is left for it to close.';

/**
 * Sizes reduce-only orders so that no run of fills can take one past a flat position. Each shrinks for good
 * with the position. One that rests also leaves room for the owner's orders that would fill before it, but
 * only for as long as they are there.
 */
export function fitReduceOnly(account: AccountState, marketId: string, handler: OrderHandler): void {
  const position = account.position(marketId);
  const sides = new Set<Side>();
  for (const order of account.reduceOnlyIn(marketId)) {
    const closable = account.closable(marketId, order.side);
    if (order.wanted.greaterThan(closable)) handler.resize(order, closable, NOTHING_LEFT);
    if (order.canRest && !closable.isZero) sides.add(order.side);
  }
  const rooms = [...sides].flatMap((side) => roomsOn(account, marketId, side));
  for (const [order, room] of rooms) if (room.lessThan(order.inPlay)) handler.allow(order, room);
  for (const [order, room] of rooms) {
    // An order that came back has traded, and the account will be looked at again.
    if (!account.position(marketId).equals(position)) return;
    if (room.greaterThan(order.inPlay)) handler.allow(order, room);
  }
}

/** How much each resting reduce-only order of a side may have in the book. */
function roomsOn(account: AccountState, marketId: string, side: Side): [OpenOrder, Dec][] {
  const own = account.ordersIn(marketId).filter((order) => order.side === side);
  const orders = own.filter((order) => order.canRest);
  const onItsWay = Dec.sum(own.filter((order) => order.closesOut).map(({ remaining }) => remaining));
  let left = Dec.max(Dec.ZERO, account.closable(marketId, side).minus(onItsWay));
  if (Dec.sum(orders.map(({ wanted }) => wanted)).greaterThan(left)) orders.sort(byTurnToFill);
  const rooms: [OpenOrder, Dec][] = [];
  for (const order of orders) {
    const room = Dec.min(order.wanted, left);
    if (order.view.reduceOnly) rooms.push([order, room]);
    left = left.minus(room);
  }
  return rooms;
}

/** At one price the reduce-only orders count as last, since an iceberg's refill can change who is first. */
function byTurnToFill(a: OpenOrder, b: OpenOrder): number {
  const byPrice = (a.price as Dec).compare(b.price as Dec) * (a.side === 'buy' ? -1 : 1);
  return byPrice || Number(a.view.reduceOnly ?? false) - Number(b.view.reduceOnly ?? false);
}
