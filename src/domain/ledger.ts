import { Dec } from './decimal';
import type { Side } from './market-data';

/** Averages, and the share of cost that a partial close releases, keep this many decimals. */
export const AVERAGE_PLACES = 12;

const BASIS_POINT = new Dec(1n, 4);

/** An account's standing in one market. Size and cost are negative when it is short. */
export interface Holding {
  readonly size: Dec;
  /** What was paid for the open size. */
  readonly cost: Dec;
  /** Profit on what has been closed, before fees. */
  readonly realised: Dec;
  readonly fees: Dec;
  /** The part of `fees` that was paid to open the present size. */
  readonly entryFees: Dec;
}

export const FLAT: Holding = {
  size: Dec.ZERO,
  cost: Dec.ZERO,
  realised: Dec.ZERO,
  fees: Dec.ZERO,
  entryFees: Dec.ZERO,
};

export interface Deal {
  readonly side: Side;
  readonly price: Dec;
  readonly size: Dec;
}

export interface Settlement {
  readonly holding: Holding;
  /** The change in cash, fee included. */
  readonly cash: Dec;
  /** The profit that this deal closed, before its fee. */
  readonly realised: Dec;
}

/** Fees are not rounded, so splitting an order never changes what it costs. */
export function feeOn(value: Dec, feeBps: Dec): Dec {
  return value.times(feeBps).times(BASIS_POINT);
}

/** How much of a position an order on `side` could close. */
export function closableSize(position: Dec, side: Side): Dec {
  return Dec.max(Dec.ZERO, side === 'buy' ? position.negated() : position);
}

/**
 * Books one fill at average cost. A partial close releases a rounded share of the cost and the rest
 * stays with the position, so cash + cost - realised + fees never drifts.
 */
export function settle(holding: Holding, deal: Deal, fee: Dec): Settlement {
  const signed = (size: Dec): Dec => (deal.side === 'buy' ? size : size.negated());
  const closed = Dec.min(deal.size, closableSize(holding.size, deal.side));
  const released = shareOf(holding.cost, closed, holding.size.abs());
  const feesReleased = shareOf(holding.entryFees, closed, holding.size.abs());
  const realised = signed(closed).times(deal.price).plus(released).negated();
  const opened = signed(deal.size.minus(closed)).times(deal.price);
  return {
    holding: {
      size: holding.size.plus(signed(deal.size)),
      cost: holding.cost.minus(released).plus(opened),
      realised: holding.realised.plus(realised),
      fees: holding.fees.plus(fee),
      entryFees: holding.entryFees.minus(feesReleased).plus(shareOf(fee, deal.size.minus(closed), deal.size)),
    },
    cash: signed(deal.size).times(deal.price).plus(fee).negated(),
    realised,
  };
}

function shareOf(amount: Dec, part: Dec, whole: Dec): Dec {
  if (part.equals(whole)) return amount;
  return part.isZero ? Dec.ZERO : amount.times(part).dividedBy(whole, AVERAGE_PLACES);
}

export function entryPrice(holding: Pick<Holding, 'size' | 'cost'>): Dec | undefined {
  return holding.size.isZero ? undefined : holding.cost.dividedBy(holding.size, AVERAGE_PLACES);
}

export function unrealised(holding: Pick<Holding, 'size' | 'cost'>, mark: Dec): Dec {
  return holding.size.times(mark).minus(holding.cost);
}

/**
 * The cash that a position keeps from being spent. A long one is paid for already. A short one holds
 * its proceeds and as much again, so that either direction uses the same buying power.
 */
export function collateral(holding: Holding): Dec {
  return holding.size.sign < 0 ? holding.cost.times(Dec.of(-2)) : Dec.ZERO;
}

/**
 * The buying power that one market's working orders use: the value and fee of whatever would open or
 * add to a position. The oldest orders count as the ones that close it, and need none.
 */
export function reserved(position: Dec, ordersOldestFirst: Iterable<Deal>, feeBps: Dec): Dec {
  const closable = { buy: closableSize(position, 'buy'), sell: closableSize(position, 'sell') };
  let value = Dec.ZERO;
  for (const order of ordersOldestFirst) {
    let opening = order.size;
    if (!closable[order.side].isZero) {
      const closing = Dec.min(opening, closable[order.side]);
      closable[order.side] = closable[order.side].minus(closing);
      opening = opening.minus(closing);
    }
    value = value.plus(opening.times(order.price));
  }
  return value.plus(feeOn(value, feeBps));
}

/** The price at which an order is valued: a sell below the bid trades at the bid, so it is worth that. */
export function reservePrice(side: Side, limit: Dec, bestBid: Dec | undefined): Dec {
  return side === 'sell' && bestBid ? Dec.max(limit, bestBid) : limit;
}
