import { Dec } from '../../domain/decimal';
import { opposite } from '../../domain/market-data';
import type { AccountState } from '../accounts/account-state';
import type { OpenOrder } from '../accounts/open-order';
import { ROLES } from '../accounts/order-links';
import type { Matcher } from '../matching/matcher';
import type { CheckedOrder, OrderHandler } from '../orders/order-handler';
import type { EntryFill } from '../pending/pending-work';
import { exitPrice } from './bracket-rules';

/**
 * Makes a bracket's exits cover one more fill of its entry, opening them if they are not open. Says whether
 * an exit traded at once.
 */
export function coverFill(
  { order: entry, price, size }: EntryFill,
  account: AccountState,
  { market, maxPrice }: Matcher,
  handler: OrderHandler,
): boolean {
  const { bracket = {}, commandId } = entry.view;
  const side = opposite(entry.side);
  const closable = account.closable(market.id, side);
  if (closable.isZero) return false;
  for (const role of ROLES) {
    const at = exitPrice(bracket, role, entry.side, price, market.tickSize);
    if (!at) continue;
    const exits = account.exitsOf(entry.id);
    const exit = exits.find(({ view }) => view.role === role);
    if (exit) {
      handler.resize(exit, Dec.min(exit.wanted.plus(size), closable));
      continue;
    }
    // The entry may have filled far from where it was checked.
    const limit = Dec.min(Dec.max(at, Dec.parse(market.tickSize)), maxPrice);
    const order: CheckedOrder['order'] = {
      side,
      size: Dec.min(size, closable).toString(),
      ...(role === 'stopLoss'
        ? { orderType: 'stop', status: 'waiting', price: null, stopPrice: limit.toString() }
        : { orderType: 'limit', status: 'working', price: limit.toString() }),
      ...(role === 'stopLoss' &&
        bracket.trailing && { orderType: 'trailingStop', trail: bracket.stopLossOffset }),
      parentId: entry.id,
      role,
      entryPrice: price.toString(),
      ocoId: exits[0]?.view.ocoId ?? newPairId(entry, account),
      reduceOnly: true,
    };
    handler.open(account.id, commandId, { market, order, limit, valuedAt: limit });
  }
  return !account.closable(market.id, side).equals(closable);
}

/** A reverse may send several entries in one command. */
function newPairId({ id, view: { commandId } }: OpenOrder, account: AccountState): string {
  return account.hasPair(commandId) ? `${commandId}.${id}` : commandId;
}
