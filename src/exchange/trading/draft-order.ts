import { Dec } from '../../domain/decimal';
import type { Order } from '../../protocol/account';
import { isStop } from '../../protocol/order-status';
import type { OrderTerms } from '../../protocol/order-terms';
import { refuse } from '../../protocol/problem';
import type { AccountState } from '../accounts/account-state';
import { expectedEntries, readBracket } from '../conditional/bracket-rules';
import { checkNotTriggered, firstTrailingStop } from '../conditional/stop-rules';
import type { Matcher } from '../matching/matcher';
import type { CheckedOrder } from '../orders/order-handler';
import { checkPostOnly, priceOrder, readOrderPrice, readOrderSize } from '../orders/order-rules';

/** Bounds the search for how many slices a taker gets, and keeps an order from hiding nearly all of its size. */
const MAX_SLICES = 1000;

/** Checks an order against its market and its owner's position. Buying power is left to the caller. */
export function draftOrder(
  matcher: Matcher,
  account: AccountState,
  terms: OrderTerms,
  now: number,
): CheckedOrder {
  const { market } = matcher;
  const { side, orderType, postOnly = false } = terms;
  const read = (text: string | undefined): Dec | undefined =>
    text === undefined ? undefined : readOrderPrice(text, matcher);
  const asked = readOrderSize(terms.size, market);
  const [price, trail] = [read(terms.price), read(terms.trail)];
  const given = read(terms.stopPrice);
  matcher.check(asked);

  const closable = account.closable(market.id, side);
  if (terms.reduceOnly && closable.isZero)
    refuse('nothing_to_reduce', `There is no position in ${market.id} that a ${side} would reduce.`);
  const size = terms.reduceOnly ? Dec.min(asked, closable) : asked;
  const stopPrice = trail ? firstTrailingStop(matcher, side, trail) : given;
  if (given) checkNotTriggered(matcher, side, given);
  if (price && postOnly) checkPostOnly(matcher, side, price);
  const pricing = stopPrice
    ? { limit: price ?? stopPrice, valuedAt: price ?? stopPrice }
    : priceOrder(matcher, account, { side, size, price });

  const order: CheckedOrder['order'] = {
    side,
    orderType,
    status: isStop(orderType) ? 'waiting' : 'working',
    price: price?.toString() ?? null,
    size: size.toString(),
    postOnly,
    ...readDuration(terms, now),
    ...(stopPrice && { stopPrice: stopPrice.toString() }),
    ...(trail && { trail: trail.toString() }),
    ...(terms.reduceOnly && { reduceOnly: true }),
  };
  if (terms.displaySize !== undefined) {
    const displaySize = readOrderSize(terms.displaySize, market);
    checkSlices(size, displaySize);
    order.displaySize = Dec.min(displaySize, size).toString();
  }
  if (terms.bracket) {
    if (!size.greaterThan(closable))
      refuse(
        'invalid_bracket',
        'This order only closes a position, so its exits would have nothing to close.',
      );
    const entries = expectedEntries(matcher, account, { side, size, price, stopPrice });
    order.bracket = readBracket(terms.bracket, matcher, side, entries);
  }
  return { market, order, ...pricing };
}

export function checkSlices(size: Dec, displaySize: Dec): void {
  if (size.greaterThan(displaySize.times(Dec.of(MAX_SLICES)))) {
    refuse('invalid_size', `An iceberg must show at least 1/${MAX_SLICES} of its size.`);
  }
}

function readDuration({ orderType, timeInForce, goodTill }: OrderTerms, now: number): Partial<Order> {
  if (orderType === 'market') return { timeInForce: timeInForce === 'FOK' ? 'FOK' : 'IOC' };
  if (goodTill === undefined) return { timeInForce: timeInForce ?? 'GTC' };
  if (Date.parse(goodTill) <= now)
    refuse('command_expired', `The order was good till ${goodTill}, which has passed.`);
  return { timeInForce: 'GTT', goodTill: Date.parse(goodTill) };
}
