import { crc32 } from 'node:zlib';

export const BTC = { symbol: 'BTC/USD', base: 'BTC', quote: 'USD', tickSize: '0.1', lotSize: '0.00000001' };

/** Reads "price:size price:size" as levels. */
export function levels(text = '') {
  return text
    .split(/\s+/)
    .filter(Boolean)
    .map((level) => level.split(':'));
}

/** Kraken's checksum of a book whose numbers are written out in full, worked out apart from the decoder. */
function checksumOf({ bids = '', asks = '' }) {
  const numbers = [...levels(asks).slice(0, 10), ...levels(bids).slice(0, 10)].flat();
  return crc32(numbers.map((number) => number.replace('.', '').replace(/^0+/, '')).join(''));
}

function bookFrame(type, symbol, { bids = '', asks = '' }, checksum) {
  const side = (text) => levels(text).map(([price, qty]) => `{"price":${price},"qty":${qty}}`);
  const entry = `{"symbol":"${symbol}","bids":[${side(bids)}],"asks":[${side(asks)}],"checksum":${checksum}}`;
  return `{"channel":"book","type":"${type}","data":[${entry}]}`;
}

export function snapshotFrame(book, { symbol = BTC.symbol, checksum = checksumOf(book) } = {}) {
  return bookFrame('snapshot', symbol, book, checksum);
}

/** Changes, with the checksum of the book that Kraken has `after` them. */
export function updateFrame(changes, after, symbol = BTC.symbol) {
  return bookFrame('update', symbol, changes, checksumOf(after));
}

/** Gives a book frame its time. */
export function stamped(frame, time) {
  return frame.replace('"checksum"', `"timestamp":"${new Date(time).toISOString()}","checksum"`);
}

export function tradeFrame(type, trades) {
  const data = trades.map(
    ({ id, symbol = BTC.symbol, side = 'buy', price = '100.0', qty = '1.00000000', time }) =>
      `{"symbol":"${symbol}","side":"${side}","price":${price},"qty":${qty},"ord_type":"limit",` +
      `"trade_id":${id},"timestamp":"${time ? new Date(time).toISOString() : '2026-01-02T03:04:05.678901Z'}"}`,
  );
  return `{"channel":"trade","type":"${type}","data":[${data}]}`;
}
