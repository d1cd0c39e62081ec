import { Dec } from '../../domain/decimal';
import { asObject, asObjects, asText, type JsonObject, parseObject, ShapeError } from '../json';
import { asLastPrice, asStatedDay } from '../live/day';
import { type Listings, readListings } from '../live/listings';
import type {
  CandleProtocol,
  DayProtocol,
  InstrumentPage,
  LiveProtocol,
  ConnectionNotice,
  VenueSettings,
} from '../live/protocol';
import { asCandle, parseIfHinted, venueReason } from '../live/replies';
import { splitAt } from '../symbols';
import { coinbase } from './coinbase';

const CHANNELS = ['level2', 'market_trades'];
const THROTTLED_MS = 5000;
const HUNDRED = Dec.of(100);

const message = (type: string, channel: string, products: readonly string[]): object => ({
  type,
  channel,
  product_ids: products,
});

const candles: CandleProtocol = {
  intervals: new Map([
    [60_000, 'ONE_MINUTE'],
    [300_000, 'FIVE_MINUTE'],
    [900_000, 'FIFTEEN_MINUTE'],
    [3_600_000, 'ONE_HOUR'],
    [86_400_000, 'ONE_DAY'],
  ]),
  pageSize: 300,
  request({ symbol }, interval, { start, end }) {
    const query = `start=${start / 1000}&end=${end / 1000 - 1}&granularity=${interval}`;
    return { path: `/products/${encodeURIComponent(symbol)}/candles?${query}`, weight: 1 };
  },
  read: (body) =>
    asObjects(parseObject(body, 'the reply')['candles'], 'candles').map(
      ({ start, open, high, low, close, volume }) =>
        asCandle(Number(start) * 1000, [open, high, low, close, volume]),
    ),
};

const day: DayProtocol = {
  request: ({ symbol }) => ({ path: `/products/${encodeURIComponent(symbol)}`, weight: 1 }),
  read(body, { tickSize }) {
    const { high_24h, low_24h, price, volume_24h, price_percentage_change_24h } = parseObject(
      body,
      'the reply',
    );
    const stated = asStatedDay({ high: high_24h, low: low_24h, close: price, volume: volume_24h });
    // There is only the change, which the documentation writes with a percent sign and real replies without.
    const change = Dec.tryParse(String(price_percentage_change_24h).replace(/%$/, ''));
    if (!stated || !change?.greaterThan(HUNDRED.negated())) return stated;
    const open = Dec.parse(stated.close)
      .times(HUNDRED)
      .dividedBy(HUNDRED.plus(change), Dec.parse(tickSize).places);
    return { ...stated, open: open.toString() };
  },
  readLast: (body) => asLastPrice(parseObject(body, 'the reply')['price']),
};

export function coinbaseLive({
  socketUrl = 'wss://advanced-trade-ws.coinbase.com',
  restUrl = 'https://api.coinbase.com/api/v3/brokerage/market',
}: VenueSettings): LiveProtocol {
  return {
    venue: coinbase,
    socketUrl,
    restUrl,
    decoderOptions: {},
    limits: {
      // The cap on level-2 products is not published. This many are known to work.
      marketsPerConnection: 16,
      connections: { burst: 4, perSecond: 1 },
      // Eight a second are allowed without a key.
      messages: { burst: 3, perSecond: 4 },
      requests: { burst: 4, perSecond: 4 },
      silenceMs: 6000,
    },
    instruments: { request: { path: '/products', weight: 1 }, read: readProductPage },
    candles,
    day,
    // One a second. Without them, Coinbase closes a quiet connection.
    greeting: [{ type: 'subscribe', channel: 'heartbeats' }],
    subscribe: (symbols) => CHANNELS.map((channel) => message('subscribe', channel, symbols)),
    unsubscribe: (symbols) => CHANNELS.map((channel) => message('unsubscribe', channel, symbols)),
    // A lost frame may have belonged to any product or channel. A crossed book concerns only itself.
    remedy: (symbol, check) =>
      check === 'sequence' || check === 'malformed'
        ? { kind: 'reconnect' }
        : {
            kind: 'send',
            messages: ['unsubscribe', 'subscribe'].map((type) => message(type, 'level2', [symbol])),
          },
    readNotice,
  };
}

function readProductPage(body: string): InstrumentPage {
  const reply = parseObject(body, 'the reply');
  const listings = readProducts(asObjects(reply['products'], 'products'));
  const pagination = asObject(reply['pagination'] ?? {}, 'pagination');
  if (pagination['has_next'] !== true) return listings;
  const cursor = encodeURIComponent(asText(pagination['next_cursor'], 'next_cursor'));
  return { ...listings, next: { path: `/products?cursor=${cursor}`, weight: 1 } };
}

function readProducts(products: readonly JsonObject[]): Listings {
  return readListings(products, 'product_id', (product) => {
    // Most USDC products are aliases: subscribing to one brings the USD product's frames, under that name.
    if (product['alias'] || product['is_disabled'] === true) return undefined;
    if (product['status'] !== 'online' || (product['product_type'] ?? 'SPOT') !== 'SPOT') return undefined;
    const symbol = asText(product['product_id'], 'product_id');
    const currencies = splitAt('-', symbol);
    if (!currencies) throw new ShapeError('it is not two currencies with a hyphen between them');
    const tickSize = product['price_increment'] ?? product['quote_increment'];
    return { symbol, ...currencies, tickSize, lotSize: product['base_increment'] };
  });
}

function readNotice(text: string): ConnectionNotice | undefined {
  const frame = parseIfHinted(text, /"error"/);
  if (frame?.['type'] !== 'error') return undefined;
  const error = venueReason(frame['message']);
  return /rate limit/i.test(error)
    ? {
        kind: 'restart',
        cause: 'rate_limited',
        reason: 'Coinbase is limiting our messages.',
        waitMs: THROTTLED_MS,
      }
    : { kind: 'refused', reason: `Coinbase refused the subscription: ${error}.` };
}
