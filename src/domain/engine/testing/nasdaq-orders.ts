import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import Papa from 'papaparse';
import { MatchingEngine } from '../matching-engine';

export const NASDAQ_ORDERS = 'nasdaq-aapl-orders.csv.gz';

/** Prices are in cents, which are the engine's ticks. An empty side has no price and size 0. */
export function loadNasdaqOrders(path) {
  const cents = (price) => (price === '' ? undefined : Math.round(Number(price) * 100));
  const { data } = Papa.parse(gunzipSync(readFileSync(path)).toString(), {
    header: true,
    skipEmptyLines: true,
  });
  return data.map((row) => ({
    action: row.action,
    order: row.order,
    side: row.side,
    price: cents(row.price),
    size: Number(row.size),
    top: [cents(row.bid), Number(row.bid_size), cents(row.ask), Number(row.ask_size)],
  }));
}

/** An engine, and a function that sends it one row. Each resting order's tag is its id in the file. */
export function nasdaqPlayer(onMatch) {
  const engine = new MatchingEngine(onMatch);
  const resting = new Map();
  const play = ({ action, order, side, price, size }) => {
    switch (action) {
      case 'place':
        resting.set(
          order,
          engine.submit({ owner: 'makers', side, price, size, handling: 'rest', tag: order }),
        );
        break;
      case 'reduce':
        engine.amend(resting.get(order), price, size);
        break;
      case 'cancel':
        engine.cancel(resting.get(order));
        resting.delete(order);
        break;
      case 'take':
        engine.submit({ owner: 'takers', side, price, size, handling: 'ioc', tag: null });
        break;
      default:
        throw new Error(`Unknown action "${action}"`);
    }
  };
  return { engine, play };
}
