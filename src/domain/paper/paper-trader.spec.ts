import fc from 'fast-check';
import { Book } from '../book';
import { Dec } from '../decimal';
import { PaperTrader } from './paper-trader';
import { SETTLE_MS } from './queue-estimate';
import { TakenLiquidity } from './taken-liquidity';

function setUp(
  bids = [
    ['99', '10'],
    ['98', '10'],
  ],
  asks = [
    ['100', '1'],
    ['101', '2'],
  ],
) {
  const book = new Book();
  book.load({ bids, asks });
  const fills = [];
  const trader = new PaperTrader(book, Dec.parse('0.1'), new TakenLiquidity(), (tag, price, size) =>
    fills.push(`${tag} ${size}@${price}`),
  );
  return {
    fills,
    send: (tag, side, price, size, handling = 'rest') =>
      trader.arrive({ tag, side, price: Dec.parse(price), size: Dec.parse(size), handling }),
    trade: (side, price, size, time = 0) => trader.onTrade({ id: '', time, side, price, size }, time),
    change: (bidChanges, askChanges, time = 0) => {
      const changes = { bids: bidChanges, asks: askChanges };
      book.apply(changes);
      trader.onBook(changes, time);
    },
  };
}

describe('PaperTrader', () => {
  it('walks the book, fills in part, and cannot have that size again until it is new', () => {
    const { send, change, fills } = setUp();
    expect(send('a', 'buy', '101', '5', 'ioc')).toBe('unfilled');
    change([], [['100', '1']]);
    expect(send('b', 'buy', '101', '1', 'ioc')).toBe('unfilled');
    change(
      [],
      [
        ['100', '0'],
        ['100', '0.4'],
        ['101', '2.2'],
      ],
    );
    send('c', 'buy', '101', '1', 'ioc');
    expect(fills).toEqual(['a 1@100', 'a 2@101', 'c 0.4@100', 'c 0.2@101']);
  });

  it('takes an off-tick level at its own price, in whole lots', () => {
    const { send, fills } = setUp([], [['100.000000001', '0.25']]);
    send('a', 'buy', '101', '1', 'ioc');
    expect(fills).toEqual(['a 0.2@100.000000001']);
  });

  it('kills, and refuses to post, without taking anything', () => {
    const { send, fills } = setUp();
    expect(send('a', 'buy', '101', '3.1', 'fok')).toBe('unfilled');
    expect(send('b', 'sell', '99', '1', 'post')).toBe('wouldTrade');
    expect(send('c', 'sell', '98', '20', 'fok')).toBe('filled');
    expect(fills).toEqual(['c 10@99', 'c 10@98']);
  });

  it('stops at its own resting order', () => {
    const { send, fills } = setUp();
    send('a', 'sell', '100.5', '1');
    expect(send('b', 'buy', '101', '3')).toBe('selfTrade');
    expect(fills).toEqual(['b 1@100']);
  });

  it('fills a resting order only from opposite trades beyond the queue ahead', () => {
    const { send, trade, change, fills } = setUp();
    send('a', 'buy', '99', '2');
    change([['99', '50']], []);
    trade('buy', '99', '100');
    trade('sell', '99.5', '100');
    trade('sell', '99', '10');
    expect(fills).toEqual([]);
    trade('sell', '99', '0.55');
    expect(fills).toEqual(['a 0.5@99']);
  });

  it('does not count a trade twice when its level shrinks before it is reported', () => {
    const { send, trade, change, fills } = setUp();
    const order = send('a', 'buy', '99', '2');
    change([['99', '4']], [], 0);
    trade('sell', '99', '6', 250);
    change([], [], SETTLE_MS);
    expect([order.queue.ahead.toString(), fills]).toEqual(['4', []]);
  });

  it('moves up only when cancellations leave less than was ahead', () => {
    const { send, change } = setUp();
    const order = send('a', 'buy', '99', '2');
    change([['99', '30']], [], 0);
    change([['99', '12']], [], 1);
    change([['99', '3']], [], 2 * SETTLE_MS);
    expect(order.queue.ahead.toString()).toBe('10');
    change([['99', '20']], [], 3 * SETTLE_MS);
    expect(order.queue.ahead.toString()).toBe('3');
  });

  it('shares a trade through its price among its orders, best first, at their own prices', () => {
    const { send, trade, fills } = setUp();
    send('a', 'buy', '99', '1');
    send('b', 'buy', '99.5', '1');
    send('c', 'buy', '99', '1');
    trade('sell', '98', '2.5');
    expect(fills).toEqual(['b 1@99.5', 'a 1@99', 'c 0.5@99']);
  });

  it('fills from a quote through its price, once', () => {
    const { send, change, fills } = setUp();
    send('a', 'sell', '100', '5');
    change([['100.5', '2']], [['100', '0']]);
    change([['99', '11']], []);
    expect(fills).toEqual(['a 2@100']);
  });

  it('joins a level that the book did not show only once it does', () => {
    const { send, change } = setUp();
    const order = send('a', 'buy', '97', '1');
    expect(order.queue).toBeUndefined();
    change([['97', '40']], [], 0);
    change([['97', '0']], [], 1);
    change([], [], 2 * SETTLE_MS);
    expect(order.queue.ahead.toString()).toBe('40');
  });

  it('fills exactly what traded beyond the queue, however trades and level changes interleave', () => {
    const steps = fc.array(fc.record({ size: fc.integer({ min: 1, max: 6 }), bookFirst: fc.boolean() }), {
      maxLength: 12,
    });
    const property = fc.property(steps, (trades) => {
      const { send, trade, change } = setUp();
      const order = send('a', 'buy', '99', '100');
      let traded = 0;
      for (const [index, { size, bookFirst }] of trades.entries()) {
        traded += size;
        const time = index * 400;
        const shrink = () => change([['99', String(Math.max(0, 10 - traded))]], [], time);
        if (bookFirst) shrink();
        trade('sell', '99', String(size), time + 250);
        if (!bookFirst) shrink();
      }
      expect(100 - order.remaining.toNumber()).toBe(Math.max(0, traded - 10));
    });
    fc.assert(property, { seed: 25, numRuns: 300 });
  });
});
