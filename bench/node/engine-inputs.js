import { loadNasdaqOrders } from '../../src/domain/engine/testing/nasdaq-orders';
import { Random } from '../../src/exchange/simulator/random';

const MID = 100_000;
const SPAN = 1000;

function command(action, id, side, price, size) {
  return { action, id, side, price, size };
}

/** The peer cannot reduce an order where it stands, so both get a reduction as a cancel and a new order. */
export function nasdaqCommands(path) {
  return loadNasdaqOrders(path).flatMap(({ action, order, side, price, size }, row) => {
    if (action === 'take') return [command('take', `take ${row}`, side, price, size)];
    const actions = action === 'reduce' ? ['cancel', 'place'] : [action];
    return actions.map((each) => command(each, order, side, price, size));
  });
}

/** Seeded orders over 1,000 prices a side, denser near the middle. A cancel picks any earlier order alike. */
export class OrderFlow {
  #random = new Random('order flow');
  #placed = [];
  #lastId = 0;

  /** `count` commands: the given shares are limit orders and cancels, and the rest take at any price. */
  take(count, { place, cancel }) {
    return Array.from({ length: count }, () => {
      const draw = this.#random.next();
      if (draw < place || this.#placed.length === 0) return this.#place();
      return draw < place + cancel ? this.#cancel() : this.#order('take', -SPAN);
    });
  }

  #place() {
    const order = this.#order('place', 1 + Math.floor(this.#random.next() ** 2 * SPAN));
    this.#placed.push(order.id);
    return order;
  }

  #cancel() {
    const index = Math.floor(this.#random.next() * this.#placed.length);
    const id = this.#placed[index];
    this.#placed[index] = this.#placed.at(-1);
    this.#placed.pop();
    return command('cancel', id, 'buy', 0, 0);
  }

  #order(action, depth) {
    const side = this.#random.next() < 0.5 ? 'buy' : 'sell';
    const size = 1 + Math.floor(this.#random.next() * 100);
    return command(action, `o${++this.#lastId}`, side, side === 'buy' ? MID - depth : MID + depth, size);
  }
}
