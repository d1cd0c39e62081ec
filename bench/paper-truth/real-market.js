import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import Papa from 'papaparse';

/** In the file's unit of price, a ten-thousandth of a dollar. */
const TICK = 100;
const TYPES = { 1: 'add', 2: 'cancel', 3: 'cancel', 4: 'execute', 5: 'hidden' };
const NEAR_TICKS = 2;
/** The file has times of day only. */
const MIDNIGHT = Date.UTC(2012, 5, 21, 4);

/** The sizes at each price of both sides. */
export class Depth {
  buy = new Map();
  sell = new Map();
  #best = { buy: -Infinity, sell: Infinity };

  best(side) {
    return this.#best[side];
  }

  sizeAt(side, price) {
    return this[side].get(price) ?? 0;
  }

  set(side, price, size) {
    const better = side === 'buy' ? Math.max : Math.min;
    if (size > 0) {
      this[side].set(price, size);
      this.#best[side] = better(this.#best[side], price);
    } else if (this[side].delete(price) && price === this.#best[side]) {
      this.#best[side] = better(...this[side].keys());
    }
  }
}

/**
 * Reads a file of LOBSTER messages, with or without a header. Each of `messages` has its level's size before
 * and after it. `opening` holds the levels of orders older than the file, and `orders` are those placed
 * within two ticks of the touch, each with its own messages.
 */
export function loadRealMarket(path) {
  const messages = readMessages(path);
  const depth = new Depth();
  const added = new Set(messages.filter(({ type }) => type === 'add').map(({ id }) => id));
  for (const { type, id, side, price, size } of messages) {
    if (type !== 'hidden' && !added.has(id)) depth.set(side, price, depth.sizeAt(side, price) + size);
  }
  const opening = ['buy', 'sell'].flatMap((side) =>
    Array.from(depth[side], ([price, size]) => ({ side, price, size })),
  );
  const orders = new Map();
  for (const message of messages) {
    const { type, id, side, price, size } = message;
    if (type === 'hidden') continue;
    const behind = side === 'buy' ? depth.best(side) - price : price - depth.best(side);
    if (type === 'add' && behind <= NEAR_TICKS * TICK) orders.set(id, { side, price, size, messages: [] });
    orders.get(id)?.messages.push(message);
    message.before = depth.sizeAt(side, price);
    message.after = message.before + (type === 'add' ? size : -size);
    depth.set(side, price, message.after);
  }
  return { opening, messages, orders: [...orders.values()] };
}

function readMessages(path) {
  const bytes = readFileSync(path);
  const text = (path.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString();
  return Papa.parse(text, { skipEmptyLines: true })
    .data.filter((row) => row[1] in TYPES)
    .map(([seconds, type, id, size, price, side], index) => ({
      index,
      time: MIDNIGHT + Number(seconds) * 1000,
      type: TYPES[type],
      id,
      size: Number(size),
      price: Number(price),
      side: Number(side) === 1 ? 'buy' : 'sell',
    }));
}
