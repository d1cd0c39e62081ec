import type { Level, Levels, Trade } from '../../domain/market-data';
import {
  asList,
  asObject,
  asPositiveDecimal,
  asText,
  asTime,
  type JsonObject,
  parseObject,
  ShapeError,
} from '../json';
import { asTradeId } from '../trade-deduplicator';

const EXACT_NUMBER = /("(?:price|qty|trade_id)"\s*:\s*)(-?\d[\d.eE+-]*)/g;

/**
 * Kraken sends decimals as JSON numbers, which `JSON.parse` would round and strip of the trailing zeros
 * that the checksum covers. Quoting them first keeps their text.
 */
export function parseFrame(text: string): JsonObject {
  return parseObject(text.replace(EXACT_NUMBER, '$1"$2"'), 'the frame');
}

/** The levels of a book message, spelled as Kraken sent them. */
export function readLevels(entry: JsonObject): Levels {
  return { bids: readSide(entry['bids'], 'bids'), asks: readSide(entry['asks'], 'asks') };
}

function readSide(side: unknown, name: string): Level[] {
  return asList(side ?? [], name).map((item) => {
    const level = asObject(item, 'a level');
    return [asText(level['price'], 'price'), asText(level['qty'], 'qty')];
  });
}

/** Kraken's `side` is already the taker's. */
export function readTrade(entry: JsonObject): Trade {
  const id = asTradeId(asText(entry['trade_id'], 'trade_id'), 'trade_id');
  const time = asTime(entry['timestamp'], 'timestamp');
  const side = entry['side'];
  if (side !== 'buy' && side !== 'sell') throw new ShapeError('side is neither buy nor sell');
  const price = asPositiveDecimal(entry['price'], 'price');
  return { id, time, price, size: asPositiveDecimal(entry['qty'], 'qty'), side };
}
