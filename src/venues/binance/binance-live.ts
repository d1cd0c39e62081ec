import type { Venue } from '../decoder';
import {
  asInteger,
  asList,
  asObjects,
  asPositiveDecimal,
  type JsonObject,
  parseJson,
  parseObject,
} from '../json';
import { asLastPrice, asStatedDay } from '../live/day';
import { type Listings, readListings } from '../live/listings';
import type {
  CandleProtocol,
  DayProtocol,
  LiveProtocol,
  ConnectionNotice,
  VenueSettings,
} from '../live/protocol';
import { asCandle, parseIfHinted, venueReason } from '../live/replies';
import { binance, binanceUs } from './binance';

/** The next size up weighs five times as much, which a few markets syncing at once could not afford. */
const SNAPSHOT = { levels: 1000, weight: 50 };
/** No subscription has this id, so the replies to probes can be told from theirs. */
const PROBE_ID = 2 ** 31 - 1;
const NOTICE_HINT = new RegExp(`"msg"|"serverShutdown"|"id": ?${PROBE_ID}`);

const candles: CandleProtocol = {
  intervals: new Map([
    [60_000, '1m'],
    [300_000, '5m'],
    [900_000, '15m'],
    [3_600_000, '1h'],
    [14_400_000, '4h'],
    [86_400_000, '1d'],
  ]),
  pageSize: 1000,
  request: ({ symbol }, interval, { end, count }) => ({
    path: `/api/v3/klines?symbol=${encodeURIComponent(symbol)}&interval=${interval}&limit=${count}&endTime=${end - 1}`,
    weight: 2,
  }),
  read: (body) =>
    asList(parseJson(body, 'the reply'), 'the reply').map((item) => {
      const [time, ...figures] = asList(item, 'a candle');
      return asCandle(Number(time), figures);
    }),
};

const day: DayProtocol = {
  request: ({ symbol }) => ({ path: `/api/v3/ticker/24hr?symbol=${encodeURIComponent(symbol)}`, weight: 2 }),
  read(body) {
    const { openPrice, highPrice, lowPrice, lastPrice, volume } = parseObject(body, 'the reply');
    const stated = asStatedDay({ high: highPrice, low: lowPrice, close: lastPrice, volume });
    return stated && { ...stated, open: asPositiveDecimal(openPrice, 'the open') };
  },
  readLast: (body) => asLastPrice(parseObject(body, 'the reply')['lastPrice']),
};

export function binanceLive({
  socketUrl = 'wss://stream.binance.com:9443',
  restUrl = 'https://api.binance.com',
}: VenueSettings): LiveProtocol {
  return {
    ...spotProtocol(binance, socketUrl, restUrl, 6000),
    candles: { ...candles, intervals: new Map([[1000, '1s'], ...candles.intervals]) },
  };
}

export function binanceUsLive({
  socketUrl = 'wss://stream.binance.us:9443',
  restUrl = 'https://api.binance.us',
}: VenueSettings): LiveProtocol {
  return spotProtocol(binanceUs, socketUrl, restUrl, 1200);
}

function spotProtocol(
  venue: Venue,
  socketUrl: string,
  restUrl: string,
  weightPerMinute: number,
): LiveProtocol {
  let lastId = 0;
  const message = (method: string, symbols: readonly string[]): object => ({
    method,
    params: symbols.flatMap((symbol) =>
      ['depth@100ms', 'trade'].map((name) => `${symbol.toLowerCase()}@${name}`),
    ),
    id: ++lastId,
  });
  return {
    venue,
    socketUrl: /\/(ws|stream)$/.test(socketUrl) ? socketUrl : `${socketUrl}/stream`,
    restUrl,
    decoderOptions: {},
    limits: {
      marketsPerConnection: 100,
      connections: { burst: 10, perSecond: 0.5 },
      // Five a second are allowed, and pings and pongs count.
      messages: { burst: 2, perSecond: 1 },
      requests: { burst: weightPerMinute / 4, perSecond: weightPerMinute / 2 / 60 },
      silenceMs: 9000,
    },
    instruments: { request: { path: '/api/v3/exchangeInfo', weight: 20 }, read: readExchangeInfo },
    candles,
    day,
    updateId: {
      request: ({ symbol }) => ({
        path: `/api/v3/depth?symbol=${encodeURIComponent(symbol)}&limit=5`,
        weight: 5,
      }),
      read: (body) => asInteger(parseObject(body, 'the reply')['lastUpdateId'], 'lastUpdateId'),
    },
    greeting: [],
    // There are no heartbeats, and Binance's own pings are too far apart to judge a connection by.
    probe: { method: 'LIST_SUBSCRIPTIONS', id: PROBE_ID },
    usage: { header: 'x-mbx-used-weight-1m', pauseAt: weightPerMinute * 0.9 },
    subscribe: (symbols) => [message('SUBSCRIBE', symbols)],
    unsubscribe: (symbols) => [message('UNSUBSCRIBE', symbols)],
    remedy: (symbol) => ({
      kind: 'fetch',
      request: {
        path: `/api/v3/depth?symbol=${encodeURIComponent(symbol)}&limit=${SNAPSHOT.levels}`,
        weight: SNAPSHOT.weight,
      },
    }),
    readNotice: (text) => readNotice(venue.name, text),
  };
}

function readExchangeInfo(body: string): Listings {
  return readListings(asObjects(parseObject(body, 'the reply')['symbols'], 'symbols'), 'symbol', (entry) => {
    if (entry['status'] !== 'TRADING') return undefined;
    const filters = asObjects(entry['filters'], 'filters');
    const filter = (type: string): JsonObject | undefined =>
      filters.find(({ filterType }) => filterType === type);
    return {
      symbol: entry['symbol'],
      base: entry['baseAsset'],
      quote: entry['quoteAsset'],
      tickSize: filter('PRICE_FILTER')?.['tickSize'],
      lotSize: filter('LOT_SIZE')?.['stepSize'],
    };
  });
}

function readNotice(name: string, text: string): ConnectionNotice | undefined {
  const frame = parseIfHinted(text, NOTICE_HINT);
  if (!frame) return undefined;
  const restart = (cause: 'venue_down' | 'request_refused', words: string): ConnectionNotice => ({
    kind: 'restart',
    cause,
    reason: `${name} ${words}.`,
    waitMs: 0,
  });
  if (text.includes('"serverShutdown"')) return restart('venue_down', 'is restarting its server');
  if (frame['id'] === PROBE_ID) {
    // Any other reply is life, even an error. With no streams left, the books only look quiet.
    const { result } = frame;
    const dropped = Array.isArray(result) && result.length === 0;
    return dropped ? restart('venue_down', 'has dropped the subscriptions') : undefined;
  }
  const { msg } = (frame['error'] ?? frame) as JsonObject;
  // An error names no stream, and a snapshot from REST would make a book look live without one.
  return restart('request_refused', `refused the subscription: ${venueReason(msg)}`);
}
