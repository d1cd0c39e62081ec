import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { Random } from '../../src/exchange/simulator/random';

// An input is a list of books, each a snapshot and the deltas after it, with the venue's own decimal strings.

function entriesOf(path) {
  const lines = gunzipSync(readFileSync(path)).toString().trimEnd().split('\n');
  return lines.slice(1).map((line) => JSON.parse(line));
}

function framesOf(entries) {
  return entries.filter(({ ws }) => ws).map(({ ws }) => JSON.parse(ws));
}

export function binanceBooks(path) {
  const entries = entriesOf(path);
  const snapshot = JSON.parse(entries.find(({ body }) => body?.includes('lastUpdateId')).body);
  const deltas = framesOf(entries)
    .filter(({ data }) => data?.e === 'depthUpdate' && data.u > snapshot.lastUpdateId)
    .map(({ data }) => ({ bids: data.b, asks: data.a }));
  return [{ snapshot, deltas }];
}

export function coinbaseBooks(path) {
  const books = new Map();
  const events = framesOf(entriesOf(path)).flatMap((frame) =>
    frame.channel === 'l2_data' ? frame.events : [],
  );
  for (const { type, product_id: product, updates } of events) {
    const levelsOf = (name) =>
      updates.filter(({ side }) => side === name).map((update) => [update.price_level, update.new_quantity]);
    const levels = { bids: levelsOf('bid'), asks: levelsOf('offer') };
    if (type === 'snapshot') books.set(product, { snapshot: levels, deltas: [] });
    else books.get(product).deltas.push(levels);
  }
  return [...books.values()];
}

/** About 5,000 levels a side. A third of the changes remove a level, and half are in the best eighth. */
export function deepBooks() {
  const TICKS = 7500;
  const random = new Random('deep book');
  const level = (direction, depth) => [
    ((6_500_000 + direction * (depth + 1)) / 100).toFixed(2),
    (random.next() < 1 / 3 ? 0 : 0.001 + random.next() * 5).toFixed(8),
  ];
  const bothSides = (length, depthOf) => ({
    bids: Array.from({ length }, (_, index) => level(-1, depthOf(index))),
    asks: Array.from({ length }, (_, index) => level(1, depthOf(index))),
  });
  const snapshot = bothSides(TICKS, (index) => index);
  const deltas = Array.from({ length: 2000 }, () =>
    bothSides(25, () => Math.floor(random.next() ** 3 * TICKS)),
  );
  // Through JSON, so that the strings are laid out in memory as those from a socket are.
  return JSON.parse(JSON.stringify([{ snapshot, deltas }]));
}
