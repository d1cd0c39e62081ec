const DEPTH = 5000;
export const CHANGES_PER_FRAME = Number(process.env.BENCH_FRAME ?? 100);
export const MARKETS = [
  { symbol: 'BTC-USD', tickSize: '0.1', lotSize: '0.0001', price: '60000' },
  { symbol: 'ETH-USD', tickSize: '0.1', lotSize: '0.0001', price: '3000' },
  { symbol: 'BNB-USD', tickSize: '0.1', lotSize: '0.0001', price: '900' },
];

/** Each frame sets the best bid's size to 1 plus this remainder of its number, in lots. See probe.js. */
export const STAMP_PERIOD = 100_000;

const LOOP_FRAMES = Math.ceil(200_000 / CHANGES_PER_FRAME);
const SWING_TICKS = 12;
const NEAR_SHARE = 0.8;
const NEAR_MEAN_TICKS = 25;
const REMOVAL_SHARE = 0.15;

const priceOf = (ticks) => String(ticks / 10);
const sizeOf = (lots) => String(lots / 10_000);
const stampOf = (seq) => sizeOf(10_000 + (seq % STAMP_PERIOD));

/**
 * One market's frames, made beforehand as a loop that can be played for any length of time. The price
 * swings and comes back, four changes in five fall near it, and the book is never crossed.
 */
export class Tape {
  #random;
  #start;
  #first;
  #frames;

  constructor({ price }, seed) {
    this.#random = seeded(seed);
    this.#start = Number(price) * 10;
    const side = (from, by) =>
      Array.from({ length: DEPTH }, (_, away) => [priceOf(from + by * away), this.#size()]);
    this.#first = { bids: side(this.#start, -1), asks: side(this.#start + 1, 1) };
    this.#frames = Array.from({ length: LOOP_FRAMES }, (_, index) => this.#prepare(index));
  }

  /** The `data` of update number `seq`, as JSON. */
  update(seq) {
    return `${this.#frames[seq % LOOP_FRAMES]}${stampOf(seq)}"]]}`;
  }

  /** The whole book after update `seq`, best first. It is worked out without any of the product's code. */
  book(seq) {
    const sides = { bids: new Map(this.#first.bids), asks: new Map(this.#first.asks) };
    // Sizes are absolute, so one turn of the loop overwrites all earlier ones.
    for (let each = Math.max(1, seq - LOOP_FRAMES + 1); each <= seq; each++) {
      const changes = JSON.parse(this.update(each));
      for (const name of ['bids', 'asks']) for (const level of changes[name]) sides[name].set(...level);
    }
    const sorted = (side, by) =>
      [...side].filter(([, size]) => size !== '0').sort(([a], [b]) => by * (a - b));
    return { bids: sorted(sides.bids, -1), asks: sorted(sides.asks, 1) };
  }

  /** A trade at the touch as it is after update `seq`. */
  trade(seq) {
    const side = this.#random() < 0.5 ? 'buy' : 'sell';
    return { price: priceOf(this.#bestBid(seq) + (side === 'buy' ? 1 : 0)), size: this.#size(), side };
  }

  #bestBid(seq) {
    return this.#start + Math.round(SWING_TICKS * Math.sin((2 * Math.PI * seq) / LOOP_FRAMES));
  }

  #size() {
    return sizeOf(1 + Math.floor(this.#random() * 50_000));
  }

  #prepare(index) {
    const random = this.#random;
    const [was, best] = [this.#bestBid(index - 1), this.#bestBid(index)];
    const bids = best < was ? [[priceOf(was), '0']] : [];
    const asks = best > was ? [[priceOf(best), '0']] : [];
    while (bids.length + asks.length < CHANGES_PER_FRAME - 1) {
      const reach = random() < NEAR_SHARE ? -NEAR_MEAN_TICKS * Math.log(1 - random()) : random() * DEPTH;
      const away = Math.floor(reach);
      const size = random() < REMOVAL_SHARE ? '0' : this.#size();
      if (random() < 0.5) bids.push([priceOf(best - away), size]);
      else asks.push([priceOf(best + 1 + away), size]);
    }
    const whole = JSON.stringify({ status: 'live', asks, bids: [...bids, [priceOf(best), '']] });
    // It stops where the stamp goes.
    return whole.slice(0, -'"]]}'.length);
  }
}

function seeded(seed) {
  let state = seed;
  return () => (state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32;
}
