import { Dec } from '../../domain/decimal';
import type { Instrument } from '../feed';
import {
  asInteger,
  asList,
  asNumber,
  asObject,
  asObjects,
  asText,
  type JsonObject,
  parseObject,
  ShapeError,
} from '../json';
import { asLastPrice, asStatedDay } from '../live/day';
import { type Listings, readListings } from '../live/listings';
import type { BodyError, CandleProtocol, DayProtocol } from '../live/protocol';
import { asCandle, parseIfHinted, venueReason } from '../live/replies';

/** REST still has the old names of two currencies that the socket knows only by their new ones. */
const RENAMED = [
  { rest: 'XBT', socket: 'BTC' },
  { rest: 'XDG', socket: 'DOGE' },
];
const socketName = (name: string): string => RENAMED.find(({ rest }) => rest === name)?.socket ?? name;
const restName = (name: string): string => RENAMED.find(({ socket }) => socket === name)?.rest ?? name;
const pairOf = ({ base, quote }: Instrument): string => encodeURIComponent(restName(base) + restName(quote));

const MAX_DECIMALS = 18;

export function readBodyError(body: string): BodyError | undefined {
  const errors = parseIfHinted(body, /"error"/)?.['error'];
  // Those that start with W are warnings.
  const message: unknown = Array.isArray(errors)
    ? errors.find((error) => /^E/.test(String(error)))
    : undefined;
  if (typeof message !== 'string') return undefined;
  const throttled = /throttled|too many|rate limit/i.test(message);
  const kind = throttled ? 'rate_limited' : message.startsWith('EService') ? 'venue_down' : 'request_refused';
  return { message: venueReason(message), kind };
}

export function readAssetPairs(body: string): Listings {
  return readListings(asObjects(Object.values(resultOf(body)), 'result'), 'altname', (pair) => {
    if (pair['status'] === 'delisted') return undefined;
    const [base, quote] = asText(pair['wsname'], 'wsname').split('/').map(socketName);
    const tickSize = pair['tick_size'] ?? stepOf(pair['pair_decimals']);
    return { symbol: [base, quote].join('/'), base, quote, tickSize, lotSize: stepOf(pair['lot_decimals']) };
  });
}

/** Kraken serves only the latest 720 of an interval, whatever window is wanted, so one page is all there is. */
export const krakenCandles: CandleProtocol = {
  intervals: new Map([1, 5, 15, 60, 240, 1440].map((minutes) => [minutes * 60_000, String(minutes)])),
  pageSize: 720,
  request: (instrument, interval) => ({
    path: `/OHLC?pair=${pairOf(instrument)}&interval=${interval}`,
    weight: 1,
  }),
  read: (body) =>
    rowsOf(body).map(([seconds, open, high, low, close, , volume]) =>
      asCandle(Number(seconds) * 1000, [open, high, low, close, volume]),
    ),
  latestTrades: {
    most: 1000,
    request: (instrument) => ({ path: `/Trades?pair=${pairOf(instrument)}`, weight: 1 }),
    read: (body) =>
      rowsOf(body).map(([price, size, seconds]) =>
        asCandle(Math.floor(asNumber(seconds, "a trade's time") * 1000), [price, price, price, price, size]),
      ),
  },
};

/** Each pair of figures is for today and for the last 24 hours. The only open is today's, so it is not used. */
export const krakenDay: DayProtocol = {
  request: (instrument) => ({ path: `/Ticker?pair=${pairOf(instrument)}`, weight: 1 }),
  read(body) {
    const ticker = tickerOf(body);
    const figure = (key: string, index: number): unknown => asList(ticker[key], key)[index];
    return asStatedDay({
      high: figure('h', 1),
      low: figure('l', 1),
      close: figure('c', 0),
      volume: figure('v', 1),
    });
  },
  readLast: (body) => asLastPrice(asList(tickerOf(body)['c'], 'c')[0]),
};

function tickerOf(body: string): JsonObject {
  return asObject(Object.values(resultOf(body))[0], 'the ticker');
}

/** They are under a third name for the pair, beside a `last` time. */
function rowsOf(body: string): (readonly unknown[])[] {
  const rows: unknown = Object.values(resultOf(body)).find(Array.isArray);
  return asList(rows, 'the rows').map((row) => asList(row, 'a row'));
}

function resultOf(body: string): JsonObject {
  return asObject(parseObject(body, 'the reply')['result'], 'result');
}

function stepOf(value: unknown): string {
  const decimals = asInteger(value, 'a count of decimals');
  if (decimals < 0 || decimals > MAX_DECIMALS) throw new ShapeError('a count of decimals is out of range');
  return new Dec(1n, decimals).toString();
}
