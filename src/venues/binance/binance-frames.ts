import type { Levels, Trade } from '../../domain/market-data';
import type { TimedLevels } from '../feed';
import {
  asInteger,
  asLevels,
  asPositiveDecimal,
  asVenueTime,
  type JsonObject,
  parseObject,
  ShapeError,
} from '../json';

/** What `/depth` returns when no limit is named. */
const DEFAULT_LIMIT = 100;

/** The changes that Binance numbers from `first` to `last`. */
export interface Diff extends TimedLevels {
  readonly first: number;
  readonly last: number;
}

export interface Snapshot extends Levels {
  /** The number of the last change that it includes. */
  readonly last: number;
  /** The most levels a side that were asked for. */
  readonly limit: number;
}

/** An event, whether it came bare or wrapped by a combined stream. */
export function parseEvent(text: string): JsonObject {
  const frame = parseObject(text, 'the frame');
  const data = frame['data'];
  return typeof data === 'object' && data !== null ? (data as JsonObject) : frame;
}

export function readDiff(event: JsonObject): Diff {
  return {
    first: asInteger(event['U'], 'U'),
    last: asInteger(event['u'], 'u'),
    bids: asLevels(event['b'], 'b'),
    asks: asLevels(event['a'], 'a'),
    venueTime: asVenueTime(event['E']),
  };
}

/** What a URL asks `/depth` for, or undefined if it is any other request. The reply names no symbol. */
export function readDepthRequest(url: string): { symbol: string; limit: number } | undefined {
  const [path = '', search = ''] = url.split('?');
  const query = new URLSearchParams(search);
  const symbol = query.get('symbol');
  if (!path.endsWith('/depth') || symbol === null) return undefined;
  return { symbol: symbol.toUpperCase(), limit: Number(query.get('limit')) || DEFAULT_LIMIT };
}

/** Undefined if Binance answered with an error, which changes no book. */
export function readSnapshot(body: string, limit: number): Snapshot | undefined {
  const reply = parseObject(body, 'the snapshot');
  if ('code' in reply) return undefined;
  return {
    last: asInteger(reply['lastUpdateId'], 'lastUpdateId'),
    limit,
    bids: asLevels(reply['bids'], 'bids'),
    asks: asLevels(reply['asks'], 'asks'),
  };
}

/** `m` says that the buyer was the maker, so that the taker sold. */
export function readTrade(event: JsonObject): Trade {
  const idKey = event['e'] === 'aggTrade' ? 'a' : 't';
  if (typeof event['m'] !== 'boolean') throw new ShapeError('m is neither true nor false');
  return {
    id: String(asInteger(event[idKey], idKey)),
    time: asInteger(event['T'], 'T'),
    price: asPositiveDecimal(event['p'], 'p'),
    size: asPositiveDecimal(event['q'], 'q'),
    side: event['m'] ? 'sell' : 'buy',
  };
}
