import { Dec } from '../../domain/decimal';
import { opposite, type Side } from '../../domain/market-data';
import { withinLimit } from '../../domain/sweep';
import { ProblemError } from '../../protocol/problem';
import type { AccountState } from '../accounts/account-state';
import type { OpenOrder } from '../accounts/open-order';
import type { Bookkeeper } from '../matching/bookkeeper';
import type { Matcher } from '../matching/matcher';
import type { OrderHandler } from '../orders/order-handler';
import { bandEdge, checkBuyingPower, priceOrder, type Pricing } from '../orders/order-rules';
import { expectedEntries, readBracket } from './bracket-rules';

/** Sends a stop that the market has reached. One that guards a position is never turned away. */
export function triggerStop(
  order: OpenOrder,
  stopPrice: Dec,
  account: AccountState,
  matcher: Matcher,
  { handler, bookkeeper }: { readonly handler: OrderHandler; readonly bookkeeper: Bookkeeper },
): void {
  const sibling = account.siblingOf(order);
  const guards = account.isGuardedBy(order);
  if (guards) matcher.anchorBand(order.side, stopPrice);
  let pricing: Pricing | undefined;
  try {
    pricing = priceStop(order, guards ? stopPrice : undefined, account, matcher);
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    if (!guards) {
      bookkeeper.drop(order, 'rejected', `Its stop was reached, but it could not be sent. ${error.message}`);
      if (sibling?.canRest) handler.close(sibling, 'cancelled', 'The other order of its pair was rejected.');
      return;
    }
    bookkeeper.makeReduceOnly(order);
    if (order.price) pricing = { limit: order.price, valuedAt: order.price };
  }
  if (sibling) handler.close(sibling, 'cancelled', 'The other order of its pair was triggered.');
  const entry = account.orders.get(order.view.parentId ?? '');
  if (entry) handler.close(entry, 'cancelled', "Its bracket's stop-loss was triggered.");
  handler.trigger(order, stopPrice, pricing);
}

/** The edge of an armed stop's band, if there is anything within it to take. */
export function armedLimit(
  matcher: Matcher,
  account: AccountState,
  side: Side,
  stopPrice: Dec,
): Dec | undefined {
  if (!matcher.isLive) return undefined;
  const [best] = matcher.levels(opposite(side), account);
  if (!best) return undefined;
  const limit = bandEdge(matcher, side, stopPrice);
  return limit && withinLimit(side, Dec.parse(best[0]), limit) ? limit : undefined;
}

function priceStop(
  order: OpenOrder,
  guardAt: Dec | undefined,
  account: AccountState,
  matcher: Matcher,
): Pricing {
  const { side, remaining: size, price, view } = order;
  matcher.check(size);
  const pricing = priceOrder(matcher, account, { side, size, price, guardAt });
  // A trailing entry may have moved past its exits since they were checked, and any entry may meet a gap.
  if (view.bracket)
    readBracket(
      view.bracket,
      matcher,
      side,
      expectedEntries(matcher, account, { side, size, price, stopPrice: undefined }),
    );
  if (!view.reduceOnly) {
    const claim = { side, price: pricing.valuedAt, size };
    checkBuyingPower(account, matcher.market, claim, account.siblingOf(order) ?? order);
  }
  return pricing;
}
