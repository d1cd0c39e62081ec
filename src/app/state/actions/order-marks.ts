import { canonical, Dec } from '../../../domain/decimal';
import type { Side } from '../../../domain/market-data';
import type { Order } from '../../../protocol/account';
import { awaitsTrigger, isOpen } from '../../../protocol/order-status';
import { amends, cancels, ordersOf, placesOrders } from '../trading/intents';
import type { TrackedCommand } from '../trading/model';

/** An order as a ladder or a chart draws it: where the user last asked for it to be. */
export interface OrderMark {
  readonly key: string;
  /** Absent until the server has accepted it. */
  readonly order?: Order;
  readonly side: Side;
  readonly price: string;
  readonly remaining: string;
  readonly kind: 'limit' | 'stop';
  readonly pending?: 'placing' | 'moving' | 'cancelling' | 'unknown';
}

/** The price that places an order on a price axis, and that a drag changes. */
export function markedField(order: Order): 'price' | 'stopPrice' {
  return awaitsTrigger(order) || order.price === null ? 'stopPrice' : 'price';
}

/**
 * Lays the unsettled commands over the server's orders. Nothing is changed ahead of the server's word, so a
 * refused command rolls back simply by no longer counting.
 */
export function orderMarks(
  marketId: string,
  orders: readonly Order[],
  commands: readonly TrackedCommand[],
): readonly OrderMark[] {
  const unsettled = commands.filter(({ state }) => state !== 'refused');
  const here = orders.filter(({ market }) => market === marketId);
  // The account channel can show an order before the reply to its command arrives.
  const arrived = new Set(here.map(({ commandId }) => commandId));
  return [
    ...here.filter(isOpen).flatMap((order) => markOrder(order, unsettled)),
    ...unsettled.filter(({ id }) => !arrived.has(id)).flatMap((command) => markCommand(command, marketId)),
  ];
}

function markOrder(order: Order, unsettled: readonly TrackedCommand[]): OrderMark[] {
  const field = markedField(order);
  let [price, size] = [order[field], order.size];
  let pending: OrderMark['pending'];
  for (const { intent, state } of unsettled) {
    if (cancels(intent, order)) {
      pending = state === 'unknown' ? state : 'cancelling';
      break;
    }
    if (!amends(intent, order)) continue;
    [price, size] = [intent[field] ?? price, intent.size ?? size];
    pending = state === 'unknown' || pending === 'unknown' ? 'unknown' : 'moving';
  }
  if (!price) return [];
  const remaining = Dec.max(Dec.ZERO, Dec.parse(size).minus(Dec.parse(order.filled))).toString();
  const kind = field === 'price' ? 'limit' : 'stop';
  return [{ key: order.id, order, side: order.side, price: canonical(price), remaining, kind, pending }];
}

function markCommand({ id, intent, state }: TrackedCommand, marketId: string): OrderMark[] {
  if (!placesOrders(intent) || intent.market !== marketId) return [];
  return ordersOf(intent).flatMap(({ side, size, price, stopPrice }, leg): OrderMark[] => {
    const at = stopPrice ?? price;
    if (at === undefined) return [];
    const kind = stopPrice === undefined ? 'limit' : 'stop';
    const pending = state === 'unknown' ? state : 'placing';
    return [{ key: `${id}/${leg}`, side, price: canonical(at), remaining: canonical(size), kind, pending }];
  });
}
