import fc from 'fast-check';
import { Book } from '../../domain/book';
import { Dec } from '../../domain/decimal';
import { closableSize } from '../../domain/ledger';
import { isOpen } from '../../protocol/order-status';
import { arbitraryCommand } from '../testing/arbitrary-commands';
import { FakeClock } from '../testing/fake-clock';
import { FakeSource, LIVE } from '../testing/fake-source';
import { MARKET, openExchange } from '../testing/test-exchange';

const ACCOUNTS = ['a', 'b', 'c'];
const START = new FakeClock().now();
const total = (values) => Dec.sum(values.map((value) => Dec.parse(value))).toString();

function runsOf(market, ...otherSteps) {
  const step = fc.oneof(
    { weight: 30, arbitrary: arbitraryCommand(market, START) },
    fc.constant('restart'),
    ...otherSteps,
  );
  return fc.array(fc.tuple(fc.constantFrom(...ACCOUNTS), step), {
    minLength: 30,
    maxLength: 80,
    size: 'max',
  });
}

async function attempt(x, who, command) {
  await x
    .send(who, command)
    .catch((error) =>
      [404, 422].includes(error.problem?.status) ? null : Promise.reject(x.failures[0] ?? error),
    );
}

/** The faults in what was stored, among the rules that hold on any market. */
function faultsIn({ commits }) {
  const faults = [];
  const orders = new Map();
  const positions = new Map();
  for (const commit of commits) {
    for (const { order } of commit.orders) {
      if (orders.has(order.id) && !isOpen(orders.get(order.id)))
        faults.push(`closed order ${order.id} changed`);
      orders.set(order.id, order);
    }
    for (const { accountId, fill } of commit.fills) {
      const [order, size, before] = [
        orders.get(fill.orderId),
        Dec.parse(fill.size),
        positions.get(accountId) ?? Dec.ZERO,
      ];
      if (order.reduceOnly && size.greaterThan(closableSize(before, fill.side)))
        faults.push(`reduce-only ${order.id} opened a position`);
      if (fill.time >= order.goodTill) faults.push(`order ${order.id} traded after its time`);
      if (order.stopPrice && !order.triggeredAt) faults.push(`stop ${order.id} traded untriggered`);
      positions.set(accountId, before.plus(fill.side === 'buy' ? size : size.negated()));
    }
  }
  const all = [...orders.values()];
  for (const order of all) {
    if (Dec.parse(order.filled).greaterThan(Dec.parse(order.size)))
      faults.push(`order ${order.id} overfilled`);
    const pair = all.filter(({ ocoId }) => ocoId && ocoId === order.ocoId);
    if (pair.filter((leg) => isOpen(leg) && leg.status !== 'waiting').length > 1)
      faults.push(`both legs of ${order.id} work`);
    const exited = total(all.filter(({ parentId }) => parentId === order.id).map(({ filled }) => filled));
    if (Dec.parse(exited).greaterThan(Dec.parse(order.filled)))
      faults.push(`the exits of ${order.id} traded more than it did`);
  }
  return faults;
}

async function expectBooksToBalance(x, market) {
  for (const who of ACCOUNTS) {
    const { cash, fees, realised } = await x.usd(who);
    expect(total([cash, fees, (await x.position(who, market))?.cost ?? '0'])).toBe(total(['2000', realised]));
  }
}

describe('Any run of commands and restarts', () => {
  const settings = { startingCash: '2000' };

  it('conserves cash and positions, never crosses the book, and keeps the rules of every order type', async () => {
    const property = fc.asyncProperty(runsOf(MARKET), async (run) => {
      let x = await openExchange({ settings });
      for (const [who, step] of run) {
        x.clock.time += 70;
        if (step === 'restart') x = await x.restart();
        else await attempt(x, who, step);
        if (x.exchange.markets.get(MARKET).book.isCrossed) throw new Error('The book is crossed.');
      }
      const faults = faultsIn(x.journal);
      if (faults.length > 0) throw new Error(faults.join('; '));

      const balances = await Promise.all(ACCOUNTS.map((who) => x.usd(who)));
      const positions = await Promise.all(ACCOUNTS.map((who) => x.position(who)));
      expect(total(balances.flatMap(({ cash, fees }) => [cash, fees]))).toBe('6000');
      expect(total(positions.map((position) => position?.size ?? '0'))).toBe('0');
      await expectBooksToBalance(x, MARKET);

      // A restart shows a whole slice of each iceberg, which makes the book a function of the stored orders.
      x = await x.restart();
      const expected = new Book();
      for (const { order } of await x.journal.openOrders()) {
        if (order.status === 'waiting') continue;
        const left = Dec.parse(total([order.size, `-${order.filled}`]));
        const shown = order.displaySize ? Dec.min(left, Dec.parse(order.displaySize)) : left;
        expected
          .side(order.side)
          .set(order.price, total([expected.side(order.side).sizeAt(order.price), shown.toString()]));
      }
      expect(await x.book()).toEqual(expected.snapshot());
    });
    await fc.assert(property, { seed: 20, numRuns: 150 });
  }, 120_000);

  it('keeps the same rules on paper', async () => {
    const move = fc.record({
      bid: fc.integer({ min: 9994, max: 10_005 }),
      side: fc.constantFrom('buy', 'sell'),
    });
    const property = fc.asyncProperty(runsOf(LIVE, { weight: 20, arbitrary: move }), async (run) => {
      const venue = new FakeSource();
      const quote = (bid) =>
        venue.snapshot([[`${bid}e-2`, '3']].map(canonical), [[`${bid + 1}e-2`, '3']].map(canonical));
      const canonical = (level) => level.map((text) => Dec.parse(text).toString());
      const watched = async (opening) => {
        const opened = await opening;
        await opened.connect().client.subscribe([`book:${LIVE}`]);
        quote(10_000);
        return opened;
      };
      let x = await watched(openExchange({ settings, sources: [venue] }));
      for (const [who, step] of run) {
        await x.clock.advance(30);
        if (step === 'restart') x = await watched(x.restart());
        else if (!('bid' in step)) await attempt(x, who, step);
        else {
          venue.time = x.clock.now();
          venue.trade(step.side, Dec.parse(`${step.bid}e-2`).toString(), '4');
          quote(step.bid);
        }
      }
      await x.clock.advance(100);
      const faults = [...faultsIn(x.journal), ...x.failures.map((error) => error.stack)];
      if (faults.length > 0) throw new Error(faults.join('; '));
      await expectBooksToBalance(x, LIVE);
    });
    await fc.assert(property, { seed: 21, numRuns: 100 });
  }, 120_000);
});
