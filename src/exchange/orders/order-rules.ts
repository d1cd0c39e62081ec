import { Dec } from '../../domain/decimal';
import { reservePrice, type Deal } from '../../domain/ledger';
import { opposite, type Side } from '../../domain/market-data';
import { bandLimit, firstLevels, sweep, withinLimit, type Sweep } from '../../domain/sweep';
import type { Market } from '../../protocol/markets';
import { refuse } from '../../protocol/problem';
import type { AccountState } from '../accounts/account-state';
import type { OpenOrder } from '../accounts/open-order';
import type { Matcher } from '../matching/matcher';

// Each rule either passes or throws a `ProblemError`, and none changes anything.

export function readOrderPrice(text: string, { market, maxPrice }: Matcher): Dec {
  const price = Dec.parse(text);
  if (price.isZero) refuse('invalid_price', 'The price must be above zero.');
  if (!price.isMultipleOf(Dec.parse(market.tickSize))) {
    refuse('invalid_price', `The price ${text} is not a multiple of the tick size, ${market.tickSize}.`);
  }
  if (price.greaterThan(maxPrice))
    refuse('invalid_price', `The highest price in this market is ${maxPrice.toString()}.`);
  return price;
}

export function readOrderSize(text: string, market: Market): Dec {
  const size = Dec.parse(text);
  if (size.isZero) refuse('invalid_size', 'The size must be above zero.');
  if (!size.isMultipleOf(Dec.parse(market.lotSize))) {
    refuse('invalid_size', `The size ${text} is not a multiple of the lot size, ${market.lotSize}.`);
  }
  return size;
}

export function checkPostOnly(matcher: Matcher, side: Side, price: Dec): void {
  const best = matcher.best(opposite(side));
  if (best && withinLimit(side, best, price)) {
    refuse(
      'post_only_would_trade',
      `A post-only ${side} at ${price.toString()} would trade at ${best.toString()}.`,
    );
  }
}

/** How far an order may trade, and the price at which it uses buying power. */
export interface Pricing {
  readonly limit: Dec;
  readonly valuedAt: Dec;
}

/** How deep into a book an order is checked, which bounds what a check can cost. */
const LEVELS_CHECKED = 2000;

/** What an order would get from the book as it stands. */
export function lookAhead(
  matcher: Matcher,
  account: AccountState,
  side: Side,
  size: Dec,
  limit: Dec | undefined,
): Sweep {
  const swept = sweep(
    firstLevels(matcher.levels(opposite(side), account), LEVELS_CHECKED),
    side,
    size,
    limit,
  );
  return swept.levels < LEVELS_CHECKED ? swept : { ...swept, worstPrice: limit };
}

/** The worst price that a market order may reach, unless the other side is empty. See `Matcher.bandCentre`. */
export function bandEdge(matcher: Matcher, side: Side, guardAt?: Dec): Dec | undefined {
  const { priceBandBps, tickSize } = matcher.market;
  const centre = matcher.bandCentre(side, guardAt);
  return centre && bandLimit(side, centre, priceBandBps, Dec.parse(tickSize));
}

export function priceOrder(
  matcher: Matcher,
  account: AccountState,
  { side, size, price, guardAt }: { side: Side; size: Dec; price: Dec | undefined; guardAt?: Dec },
): Pricing {
  if (price) return { limit: price, valuedAt: reservePrice(side, price, matcher.best('buy')) };
  const none = `There are no ${side === 'buy' ? 'asks' : 'bids'} in ${matcher.market.id}`;
  const [best, limit] = [matcher.best(opposite(side)), bandEdge(matcher, side, guardAt)];
  if (!best || !limit) return refuse('no_liquidity', `${none} for a market order to take.`);
  if (!withinLimit(side, best, limit))
    refuse('no_liquidity', `${none} within the price band, which ends at ${limit.toString()}.`);
  const { worstPrice = best } = lookAhead(matcher, account, side, size, limit);
  return { limit, valuedAt: Dec.max(best, worstPrice) };
}

/** An order that uses no further buying power always passes, so a position can be closed at any loss. */
export function checkBuyingPower(
  account: AccountState,
  market: Market,
  claim: Deal,
  replacing?: OpenOrder,
): void {
  const needed = account.powerNeeded(market.id, claim, replacing);
  const available = account.buyingPower(market.quote);
  if (needed.sign > 0 && needed.greaterThan(available)) {
    refuse(
      'insufficient_buying_power',
      `The order needs ${needed.toString()} ${market.quote} of buying power, and ${available.toString()} is free.`,
    );
  }
}
