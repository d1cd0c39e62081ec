import type { Book } from '../../../domain/book';
import { Dec } from '../../../domain/decimal';
import { AVERAGE_PLACES, type Deal, feeOn, reserved, reservePrice } from '../../../domain/ledger';
import { opposite } from '../../../domain/market-data';
import { bandLimit, slippageBps, sweep } from '../../../domain/sweep';
import type { Account, Order } from '../../../protocol/account';
import type { Market } from '../../../protocol/markets';
import { usesBuyingPower } from '../../../protocol/order-status';
import { formatNumber } from '../../shared/format/format';
import { positionIn } from '../../state/actions/order-warnings';
import { type Draft, rests } from './ticket-form';

/** What a draft would do to the book as it stands. */
export interface Preview {
  /** What trades at once and what rests. */
  readonly size: Dec;
  /** Of that size, before the fee. */
  readonly value: Dec;
  readonly fee: Dec;
  /** Where the first fill would be. A bracket's distances count from it. */
  readonly firstPrice?: Dec;
  /** Whether its value follows the market rather than a price of its own. */
  readonly floats: boolean;
  /** The spread, if it crosses it. */
  readonly spread?: Dec;
  /** Of what trades at once; absent when nothing does. */
  readonly averagePrice?: Dec;
  readonly slippageBps?: Dec;
  /** The draft as buying power counts it; absent for a market order with nothing to take. */
  readonly deal?: Deal;
  readonly caution?: string;
}

export function previewOrder(book: Book, market: Market, draft: Draft): Preview | undefined {
  if (draft.orderType === 'limit' || draft.orderType === 'market') return previewTrade(book, market, draft);
  const stop = previewStop(book, market, draft);
  if (draft.orderType !== 'oco' || !stop?.deal) return stop;
  // Only one of a pair can trade, so the dearer one is what must be affordable.
  const limit = previewTrade(book, market, draft);
  const deal = limit.deal?.price.greaterThan(stop.deal.price) ? limit.deal : stop.deal;
  return { ...limit, deal, caution: stop.caution };
}

/** Today's book says nothing of the one that a stop will meet, so it is valued at its own price. */
function previewStop(book: Book, market: Market, draft: Draft): Preview | undefined {
  const { side, size, stopPrice, trail, orderType } = draft;
  const [touch] = book.side(side).best() ?? [];
  const near = touch === undefined ? undefined : Dec.parse(touch);
  const trailing = trail && near?.plus(side === 'buy' ? trail : trail.negated());
  const price = orderType === 'stopLimit' ? draft.price : (stopPrice ?? trailing);
  if (price?.sign !== 1) return undefined;
  const value = price.times(size);
  const misplaced = stopPrice && near && stopPrice.compare(near) !== (side === 'buy' ? 1 : -1);
  return {
    size,
    value,
    firstPrice: price,
    floats: trail !== undefined,
    fee: feeOn(value, Dec.parse(market.takerFeeBps)),
    deal: { side, size, price },
    caution: misplaced
      ? `A ${side} stop must be ${side === 'buy' ? 'above' : 'below'} the market.`
      : undefined,
  };
}

function previewTrade(book: Book, market: Market, draft: Draft): Preview {
  const { side, price, size } = draft;
  const levels = book.side(opposite(side));
  const best = levels.best();
  const limit =
    price ?? (best && bandLimit(side, Dec.parse(best[0]), market.priceBandBps, Dec.parse(market.tickSize)));
  const { filled, value, bestPrice, worstPrice } = sweep(levels.levels(), side, size, limit);

  const left = price && rests(draft.timeInForce) ? size.minus(filled) : Dec.ZERO;
  const resting = left.times(price ?? Dec.ZERO);
  const [ownBest] = book.side(side).best() ?? [];
  const bestBid = side === 'sell' ? bestPrice : undefined;
  const valuedAt = price ?? worstPrice;
  return {
    size: filled.plus(left),
    value: value.plus(resting),
    firstPrice: bestPrice ?? price,
    floats: !price || bestBid !== undefined,
    spread: ownBest === undefined ? undefined : bestPrice?.minus(Dec.parse(ownBest)).abs(),
    fee: feeOn(value, Dec.parse(market.takerFeeBps)).plus(feeOn(resting, Dec.parse(market.makerFeeBps))),
    averagePrice: filled.isZero ? undefined : value.dividedBy(filled, AVERAGE_PLACES),
    slippageBps: bestPrice && slippageBps(value, filled, bestPrice),
    deal: valuedAt && { side, size, price: reservePrice(side, valuedAt, bestBid) },
    caution: cautionFor(draft, filled),
  };
}

export function buyingPower(account: Account, currency: string): Dec {
  return Dec.parse(
    account.balances.find((row) => row.currency === currency)?.buyingPower ?? account.startingCash,
  );
}

/** The buying power that one more order would use. Whatever closes a position needs none. */
export function powerNeeded(
  deal: Deal,
  market: Market,
  account: Account,
  ordersNewestFirst: readonly Order[],
): Dec {
  const position = positionIn(account, market.id);
  const working = ordersNewestFirst
    .filter((order) => order.market === market.id && usesBuyingPower(order))
    .reverse()
    .map(({ side, price, stopPrice, size, filled }) => ({
      side,
      price: Dec.parse(price ?? stopPrice ?? '0'),
      size: Dec.parse(size).minus(Dec.parse(filled)),
    }));
  const feeBps = Dec.parse(market.takerFeeBps);
  return reserved(position, [...working, deal], feeBps).minus(reserved(position, working, feeBps));
}

function cautionFor(draft: Draft, filled: Dec): string | undefined {
  if (draft.postOnly)
    return filled.isZero ? undefined : 'It would trade at once, so post-only would refuse it.';
  if (rests(draft.timeInForce) || filled.equals(draft.size)) return undefined;
  if (filled.isZero) return 'Nothing in the book would fill it now.';
  const outcome =
    draft.timeInForce === 'FOK' ? 'so none of it would trade' : 'and the rest would be cancelled';
  return `Only ${formatNumber(filled.toString())} can fill now, ${outcome}.`;
}
