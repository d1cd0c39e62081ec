import assert from 'node:assert/strict';
import { Book } from '../../src/domain/book';
import { findCapture } from '../../src/testing/captures';
import { repeat } from '../lib/harness.js';
import { binanceBooks, coinbaseBooks, deepBooks } from '../node/delta-inputs.js';
import { clocked, rateRows } from '../node/side-by-side.js';

export const description = "applying level changes from decimal strings, beside ccxt's OrderBook";

const CAPTURES = [
  { label: 'Binance capture', file: 'binance-btcusdt.jsonl.gz', read: binanceBooks },
  { label: 'Coinbase capture', file: 'coinbase-btc-eth.jsonl.gz', read: coinbaseBooks },
];

export async function run() {
  const { Exchange } = await import('ccxt');
  const ccxt = new Exchange();
  const rows = await compare(ccxt, 'Deep book', deepBooks(), 5);
  for (const { label, file, read } of CAPTURES) {
    const path = findCapture(file);
    if (path) rows.push(...(await compare(ccxt, label, read(path), 2)));
    else console.log(`${label}: skipped. TICKBOOK_RECORDINGS is not set.`);
  }
  return rows;
}

async function compare(ccxt, label, inputs, atLeast) {
  const pairs = await repeat(
    () => {
      const ours = inputs.map(({ snapshot }) => loadBook(snapshot));
      const theirs = inputs.map(({ snapshot }) => ccxt.orderBook(asFloats(snapshot)));
      const pair = [
        clocked(() => inputs.forEach(({ deltas }, index) => applyToBook(ours[index], deltas))),
        clocked(() => inputs.forEach(({ deltas }, index) => applyToCcxt(theirs[index], deltas))),
      ];
      assert.deepEqual(
        ours.map((book) => asFloats(book.snapshot())),
        theirs.map(asFloats),
      );
      return pair;
    },
    { runs: 5, warmUps: 2 },
  );
  const count = inputs
    .flatMap(({ deltas }) => deltas)
    .reduce((sum, { bids, asks }) => sum + bids.length + asks.length, 0);
  return rateRows({ label, peer: 'ccxt', count, pairs, atLeast });
}

function loadBook(snapshot) {
  const book = new Book();
  book.load(snapshot);
  return book;
}

function applyToBook(book, deltas) {
  for (const delta of deltas) book.apply(delta);
}

/** What ccxt's own venue classes do with a delta, less their checks for missing fields. */
function applyToCcxt(book, deltas) {
  for (const { bids, asks } of deltas) {
    for (const level of bids) book.bids.store(parseFloat(level[0]), parseFloat(level[1]));
    for (const level of asks) book.asks.store(parseFloat(level[0]), parseFloat(level[1]));
  }
}

function asFloats({ bids, asks }) {
  const convert = (levels) => Array.from(levels, ([price, size]) => [Number(price), Number(size)]);
  return { bids: convert(bids), asks: convert(asks) };
}
