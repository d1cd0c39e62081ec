import type { Level, Levels, Trade } from '../../domain/market-data';
import {
  asLevel,
  asObjects,
  asPositiveDecimal,
  asText,
  asTime,
  asVenueTime,
  type JsonObject,
  ShapeError,
} from '../json';
import { asTradeId } from '../trade-deduplicator';

/** The levels of one `l2_data` event, in canonical form. */
export function readLevels(event: JsonObject): Levels {
  const bids: Level[] = [];
  const asks: Level[] = [];
  for (const update of asObjects(event['updates'], 'updates')) {
    const side = update['side'];
    if (side !== 'bid' && side !== 'offer') throw new ShapeError('side is neither bid nor offer');
    (side === 'bid' ? bids : asks).push(asLevel(update['price_level'], update['new_quantity']));
  }
  return { bids, asks };
}

/** When the last change in these `l2_data` events was made. Their frame's own time can be half a second later. */
export function readBookTime(events: readonly JsonObject[]): number | undefined {
  let latest = '';
  for (const event of events) {
    for (const { event_time: time } of event['updates'] as readonly JsonObject[]) {
      if (typeof time === 'string' && time > latest) latest = time;
    }
  }
  return asVenueTime(latest);
}

/** Coinbase's `side` is the maker's, so the taker's is the other one. */
export function readTrade(entry: JsonObject): Trade {
  const maker = entry['side'];
  if (maker !== 'BUY' && maker !== 'SELL') throw new ShapeError('side is neither BUY nor SELL');
  return {
    id: asTradeId(asText(entry['trade_id'], 'trade_id'), 'trade_id'),
    time: asTime(entry['time'], 'time'),
    price: asPositiveDecimal(entry['price'], 'price'),
    size: asPositiveDecimal(entry['size'], 'size'),
    side: maker === 'BUY' ? 'sell' : 'buy',
  };
}
