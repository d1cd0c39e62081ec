import { Dec } from '../../domain/decimal';
import { withinLimit } from '../../domain/sweep';
import type { AccountState } from '../accounts/account-state';
import type { OpenOrder } from '../accounts/open-order';

/**
 * What is owed to a take-profit that was stored, without an `entryPrice`, by a release that cut it for good to
 * make room for nearer orders. Such a cut left it smaller than its stop-loss, and exactly as large as the room.
 */
export function sizeCutForGood(order: OpenOrder, account: AccountState): Dec | undefined {
  const { role, entryPrice, heldSize, market } = order.view;
  if (role !== 'takeProfit' || entryPrice !== undefined || heldSize !== undefined || order.isWaiting)
    return undefined;
  const owed = account.siblingOf(order)?.wanted.minus(order.remaining);
  if (owed?.sign !== 1) return undefined;
  const { side, price } = order;
  const inTurn = account
    .ordersIn(market)
    .filter(
      (other) => other.side === side && other.canRest && withinLimit(side, price as Dec, other.price as Dec),
    );
  const taken = Dec.sum(inTurn.map(({ inPlay }) => inPlay));
  return taken.lessThan(account.closable(market, side)) ? undefined : owed;
}
