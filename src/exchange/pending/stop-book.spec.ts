import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { Dec } from '../../domain/decimal';
import { StopBook } from './stop-book';

describe('StopBook', () => {
  for (const [side, sign] of [
    ['sell', 1],
    ['buy', -1],
  ]) {
    it(`triggers and trails ${side} stops as if it looked at each of them on every price`, () => {
      const step = fc.tuple(
        fc.constantFrom('fixed', 'trailing', 'trailing', 'price', 'price', 'price', 'cancel', 'show'),
        fc.integer({ min: 1, max: 9 }),
      );
      let triggered = 0;
      const property = fc.property(fc.array(step, { maxLength: 80, size: 'max' }), (steps) => {
        const book = new StopBook(side);
        const expected = new Map();
        let price = 1000;
        for (const [id, [kind, n]] of steps.entries()) {
          if (kind === 'price') {
            price += n - 5;
            const reached = [...expected].filter(([, at]) => (price - at) * sign <= 0);
            for (const [order] of reached) expected.delete(order);
            for (const [order, at] of expected) {
              const behind = price - sign * Number(order.view.trail ?? Infinity);
              if ((behind - at) * sign > 0) expected.set(order, behind);
            }
            const seen = book.see({ high: Dec.of(price), low: Dec.of(price) }, Dec.ONE);
            deepStrictEqual(new Map(seen.map(([order, at]) => [order, at.toNumber()])), new Map(reached));
            triggered += seen.length;
          } else if (kind === 'cancel') {
            const order = [...expected.keys()][n];
            if (expected.delete(order)) book.delete(order);
          } else if (kind === 'show') {
            for (let order = book.nextMoved(); order; order = book.nextMoved())
              book.set(order, (order.stopPrice = book.trailedTo(order)));
            for (const [order, at] of expected) deepStrictEqual(order.stopPrice.toNumber(), at);
          } else {
            const view = kind === 'trailing' ? { trail: String(n), updatedAt: 0 } : { updatedAt: 0 };
            const order = { id, view, stopPrice: Dec.of(price - sign * n) };
            expected.set(order, price - sign * n);
            book.set(order, order.stopPrice);
          }
          // A change of size brings an order back with the stop price that it shows.
          for (const order of expected.keys()) book.set(order, order.stopPrice);
        }
      });
      fc.assert(property, { seed: 4, numRuns: 300 });
      expect(triggered).toBeGreaterThan(500);
    });
  }
});
