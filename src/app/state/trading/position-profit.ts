import { Dec } from '../../../domain/decimal';
import { netAt, type Exposure } from '../../../domain/net-profit';
import type { Position } from '../../../protocol/account';
import type { Market } from '../../../protocol/markets';

export function positionExposure({ size, cost, entryFees = '0' }: Position): Exposure {
  return { size: Dec.parse(size), cost: Dec.parse(cost), entryFees: Dec.parse(entryFees) };
}

/** What a market order that closed the position at `price` would net, after the fees of both ways. */
export function netIfClosed(position: Position, market: Pick<Market, 'takerFeeBps'>, price: Dec): Dec {
  return netAt(positionExposure(position), price, Dec.parse(market.takerFeeBps));
}
