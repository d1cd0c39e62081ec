import { START_PRICE, type TraderView } from '../choose-intent';
import type { RestlessVenue } from '../restless-venue';
import { isLocal, shown } from './amounts';
import type { Record } from './record';

/** What a trader knows who reads the stored state. */
export function storedView(
  record: Record,
  venue: RestlessVenue,
  owner: string,
  markets: readonly string[],
  now: number,
): TraderView {
  const lastPrint = record.prints.at(-1);
  return {
    markets,
    now,
    orders: record.openOrders(owner),
    position: (market) => record.stake(owner, market).position,
    lastPrice: (market) =>
      isLocal(market) ? (lastPrint ? shown(lastPrint.price) : START_PRICE) : venue.price,
  };
}
