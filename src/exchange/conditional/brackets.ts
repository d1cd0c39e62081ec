import { Dec } from '../../domain/decimal';
import { closableSize } from '../../domain/ledger';
import { opposite } from '../../domain/market-data';
import type { AccountState } from '../trading/account-state';
import type { Matcher } from '../trading/matcher';
import type { OpenOrder } from '../trading/open-order';
import type { OrderHandler } from '../trading/order-handler';
import { exitPrice, ROLES } from './bracket-rules';

/** Makes a bracket's exits cover one more fill of its entry, opening them if they are not open. */
export function coverFill(
  { order: entry, price, size }: { order: OpenOrder; price: Dec; size: Dec },
  account: AccountState,
  { market, maxPrice }: Matcher,
  handler: OrderHandler,
): void {
  const { bracket = {}, commandId } = entry.view;
  const side = opposite(entry.side);
  for (const role of ROLES) {
    const closable = closableSize(account.position(market.id), side);
    const at = exitPrice(bracket, role, entry.side, price, market.tickSize);
    if (!at || closable.isZero) continue;
    const exit = account
      .ordersIn(market.id)
      .find(({ view }) => view.parentId === entry.id && view.role === role);
    if (exit) {
      handler.resize(exit, Dec.min(exit.remaining.plus(size), closable));
      continue;
    }
    // The entry may have filled far from where it was checked.
    const limit = Dec.min(Dec.max(at, Dec.parse(market.tickSize)), maxPrice);
    const pricing =
      role === 'stopLoss'
        ? ({ orderType: 'stop', status: 'waiting', price: null, stopPrice: limit.toString() } as const)
        : ({ orderType: 'limit', status: 'working', price: limit.toString() } as const);
    const links = { parentId: entry.id, role, ocoId: commandId, reduceOnly: true } as const;
    const order = { side, size: Dec.min(size, closable).toString(), ...pricing, ...links };
    handler.open(account.id, commandId, { market, order, limit, valuedAt: limit });
  }
}
