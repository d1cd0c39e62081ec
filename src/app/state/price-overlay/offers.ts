import { Dec } from '../../../domain/decimal';
import type { Side } from '../../../domain/market-data';

export interface Offer {
  readonly side: Side;
  readonly orderType: 'limit' | 'stop';
}

/** The best prices. The last trade stands in for both when the book is empty. */
export interface Touch {
  readonly bid?: string;
  readonly ask?: string;
  readonly last?: string;
}

const OFFERS: readonly Offer[] = [
  { side: 'buy', orderType: 'limit' },
  { side: 'sell', orderType: 'limit' },
  { side: 'buy', orderType: 'stop' },
  { side: 'sell', orderType: 'stop' },
];

/** The orders that would wait at a price, rather than trade at once. */
export function offersAt(price: string, touch: Touch): Offer[] {
  return OFFERS.filter((offer) => wouldWait(offer, price, touch));
}

export function wouldWait({ side, orderType }: Offer, price: string, { bid, ask, last }: Touch): boolean {
  const [opposite, own] = side === 'buy' ? [ask, bid] : [bid, ask];
  const beyond = (level: string): number =>
    Dec.parse(price).compare(Dec.parse(level)) * (side === 'buy' ? 1 : -1);
  if (orderType === 'limit') return opposite === undefined || beyond(opposite) < 0;
  const market = opposite ?? own ?? last;
  return market !== undefined && beyond(market) > 0;
}
