import { Dec } from '../../domain/decimal';
import { closableSize } from '../../domain/ledger';
import type { AccountState } from '../trading/account-state';
import type { OpenOrder } from '../trading/open-order';
import type { OrderHandler } from '../trading/order-handler';

const NOTHING_LEFT = 'It is reduce-only, and no position is left for it to close.';

/**
 * Cuts reduce-only orders down so that no run of fills can take one past a flat position. A working one may
 * cover only what the owner's orders that would fill before it leave over. A waiting one may cover it all.
 */
export function trimReduceOnly(account: AccountState, marketId: string, handler: OrderHandler): void {
  for (const side of ['buy', 'sell'] as const) {
    const closable = closableSize(account.position(marketId), side);
    const orders = account.ordersIn(marketId).filter((order) => order.side === side);
    let left = closable;
    for (const order of orders.sort(byTurnToFill)) {
      const room = Dec.max(Dec.ZERO, order.isWaiting ? closable : left);
      if (!order.isWaiting) left = left.minus(order.remaining);
      if (order.view.reduceOnly && order.remaining.greaterThan(room))
        handler.resize(order, room, NOTHING_LEFT);
    }
  }
}

/** At one price the reduce-only orders count as last, since an iceberg's refill can change who is first. */
function byTurnToFill(a: OpenOrder, b: OpenOrder): number {
  const byPrice =
    a.price && b.price
      ? a.price.compare(b.price) * (a.side === 'buy' ? -1 : 1)
      : Number(!b.price) - Number(!a.price);
  return byPrice || Number(a.view.reduceOnly ?? false) - Number(b.view.reduceOnly ?? false);
}
