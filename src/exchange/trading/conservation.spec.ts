import fc from 'fast-check';
import { Book } from '../../domain/book';
import { Dec } from '../../domain/decimal';
import { MARKET, openExchange, placing } from '../testing/test-exchange';

const ACCOUNTS = ['a', 'b', 'c'];
const account = fc.constantFrom(...ACCOUNTS);
const side = fc.constantFrom('buy', 'sell');
const price = fc.integer({ min: 9995, max: 10_005 }).map((ticks) => new Dec(BigInt(ticks), 2).toString());
const size = fc.integer({ min: 1, max: 70_000 }).map((lots) => new Dec(BigInt(lots), 4).toString());
const orderId = fc.integer({ min: 1, max: 40 }).map(String);
const handling = fc.constantFrom({}, {}, { timeInForce: 'IOC' }, { timeInForce: 'FOK' }, { postOnly: true });

const command = fc.oneof(
  { weight: 8, arbitrary: fc.tuple(side, price, size, handling).map((parts) => placing(...parts)) },
  { weight: 2, arbitrary: fc.tuple(side, size).map(([s, amount]) => placing(s, null, amount)) },
  { weight: 4, arbitrary: fc.record({ type: fc.constant('amend'), orderId, price, size }) },
  { weight: 2, arbitrary: fc.record({ type: fc.constant('cancel'), orderId }) },
  { weight: 1, arbitrary: fc.record({ type: fc.constant('cancelAll'), side }) },
  { weight: 1, arbitrary: fc.constant('restart') },
);

const total = (values) => Dec.sum(values.map((value) => Dec.parse(value))).toString();

describe('Any run of commands and restarts', () => {
  it('conserves cash and positions, never crosses the book, and shows exactly the open orders', async () => {
    const steps = fc.array(fc.tuple(account, command), { minLength: 20, maxLength: 60 });
    const property = fc.asyncProperty(steps, async (run) => {
      let x = await openExchange({ settings: { startingCash: '2000' } });
      for (const [who, step] of run) {
        if (step === 'restart') x = await x.restart();
        else
          await x
            .send(who, step)
            .catch((error) => ([404, 422].includes(error.problem?.status) ? null : Promise.reject(error)));
        if (x.exchange.markets.get(MARKET).book.isCrossed) throw new Error('The book is crossed.');
      }

      const balances = await Promise.all(ACCOUNTS.map((who) => x.usd(who)));
      const positions = await Promise.all(ACCOUNTS.map((who) => x.position(who)));
      expect(total(balances.flatMap(({ cash, fees }) => [cash, fees]))).toBe('6000');
      expect(total(positions.map((position) => position?.size ?? '0'))).toBe('0');
      for (const [index, { cash, fees, realised }] of balances.entries()) {
        expect(total([cash, fees, positions[index]?.cost ?? '0'])).toBe(total(['2000', realised]));
      }

      const expected = new Book();
      for (const { order } of await x.journal.openOrders()) {
        const levels = expected.side(order.side);
        levels.set(order.price, total([levels.sizeAt(order.price), order.size, `-${order.filled}`]));
      }
      expect(await x.book()).toEqual(expected.snapshot());
    });
    await fc.assert(property, { seed: 20, numRuns: 100 });
  }, 60_000);
});
