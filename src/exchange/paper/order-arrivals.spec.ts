import { FakeSource, LIVE } from '../testing/fake-source';
import { openExchange } from '../testing/test-exchange';

const like = jasmine.objectContaining;
const LATENCY = 50;
const QUIET = 250;

describe('A paper order that has reached the venue', () => {
  let x;
  let venue;
  const place = (side, price, size, more = {}) => x.place('a', side, price, size, { market: LIVE, ...more });
  const later = async (order, ms) => {
    await x.clock.advance(ms);
    return x.order('a', order.id);
  };
  const pulse = async (count, ms) => {
    for (let index = 0; index < count; index++) {
      await x.clock.advance(ms);
      venue.delta([['90', String(index + 1)]], []);
    }
  };

  beforeEach(async () => {
    venue = new FakeSource();
    x = await openExchange({ sources: [venue] });
    await x.connect().client.subscribe([`book:${LIVE}`]);
    venue.snapshot(
      [
        ['99', '10'],
        ['90', '1'],
      ],
      [
        ['100', '1'],
        ['101', '2'],
      ],
    );
  });

  it('is answered promptly in a quiet market', async () => {
    const order = await place('buy', null, '1');
    expect((await later(order, LATENCY + QUIET - 1)).status).toBe('working');
    expect(await later(order, 1)).toEqual(like({ status: 'filled', averagePrice: '100' }));
  });

  it('is answered as promptly when updates are few and irregular', async () => {
    for (const ms of [900, 4000, 1500, 7000, 2000, 3000, 5000, 2500, 6000]) await pulse(1, ms);
    expect((await later(await place('buy', null, '1'), LATENCY + QUIET)).status).toBe('filled');
  });

  it('waits for the next book of a feed that sends one a second', async () => {
    await pulse(9, 1000);
    const order = await place('buy', '100', '1', { timeInForce: 'IOC' });
    expect((await later(order, 1000)).status).toBe('working');
    venue.delta([], [['100', '0']]);
    expect(await later(order, 0)).toEqual(like({ status: 'cancelled', filled: '0' }));
  });

  it('waits while a feed that has fallen behind brings older books', async () => {
    const order = await place('buy', '100', '1', { timeInForce: 'IOC' });
    for (const age of [200, 400, 600]) {
      expect((await later(order, 200)).status).toBe('working');
      venue.delta([['90', String(age)]], [], { age });
    }
    venue.delta([], [['100', '0']], { age: 600 - LATENCY });
    expect(await later(order, 0)).toEqual(like({ status: 'cancelled', filled: '0' }));
  });

  it('does not wait for ever on a venue whose clock has stopped', async () => {
    const order = await place('buy', null, '1');
    for (let age = 200; age < 11_000; age += 200) {
      await x.clock.advance(200);
      venue.delta([['90', String(age)]], [], { age });
    }
    expect((await later(order, 0)).status).toBe('filled');
  });

  it('gets nothing at an ask that the tape has traded through', async () => {
    venue.trade('buy', '101', '0.5');
    const ioc = await place('buy', '100', '1', { timeInForce: 'IOC' });
    const market = await place('buy', null, '2');
    expect(await later(ioc, 500)).toEqual(like({ status: 'cancelled', filled: '0' }));
    expect(await later(market, 0)).toEqual(like({ filled: '1.5', averagePrice: '101' }));
  });

  it('is filled by a trade through its price while it waits, and not by one from before it came', async () => {
    const order = await place('buy', '99.5', '5');
    await later(order, LATENCY + 20);
    venue.trade('sell', '99', '2', { age: 30 });
    venue.trade('sell', '99', '1');
    expect((await later(order, QUIET)).filled).toBe('1');
  });

  it('is not filled by a late batch of trades from before it came', async () => {
    const order = await place('buy', '99.5', '5');
    await later(order, LATENCY + QUIET);
    venue.trade('sell', '99', '2', { age: QUIET + 1 });
    expect((await later(order, 0)).filled).toBe('0');
  });

  it('shares a trade with the orders that were there already', async () => {
    const first = await place('buy', '99.5', '1');
    await later(first, 500);
    const second = await place('buy', '99.5', '1');
    await later(second, LATENCY + 1);
    venue.trade('sell', '99', '1.5');
    expect([(await later(first, QUIET)).filled, (await later(second, 0)).filled]).toEqual(['1', '0.5']);
  });

  it('joins behind all that the next batch shows', async () => {
    await pulse(9, 100);
    const order = await place('buy', '99', '1');
    await later(order, 100);
    venue.delta([['99', '25']], []);
    expect((await later(order, 0)).sizeAhead).toBe('25');
  });

  it('is ahead of whoever comes next, on a feed that reports each change', async () => {
    await pulse(9, 1);
    const order = await place('buy', '99', '1');
    await later(order, 100);
    venue.delta([['99', '25']], []);
    expect((await later(order, 0)).sizeAhead).toBe('10');
  });

  it('gets a trade at its price from before the next batch, if that shows nobody else joining', async () => {
    await pulse(9, 100);
    const [alone, crowded] = [await place('buy', '99.5', '5'), await place('sell', '99.8', '5')];
    await later(alone, 70);
    venue.trade('sell', '99.5', '2');
    venue.trade('buy', '99.8', '2');
    await later(alone, 30);
    venue.delta([], [['99.8', '7']]);
    expect([(await later(alone, 0)).filled, (await later(crowded, 0)).filled]).toEqual(['2', '0']);
  });

  it('needs no book after a trade, on a feed that reports each change', async () => {
    await pulse(9, 1);
    const order = await place('buy', '99.5', '1');
    await later(order, LATENCY + 5);
    venue.trade('sell', '99.5', '1');
    expect((await later(order, 0)).status).toBe('filled');
  });

  it('gets a trade of its own millisecond, unless that is reported late', async () => {
    const order = await place('buy', '99.5', '5');
    await later(order, LATENCY);
    venue.delta([['90', '2']], []);
    venue.delta([['99.5', '3']], []);
    venue.trade('sell', '99.5', '1');
    await pulse(1, 100);
    venue.trade('sell', '99', '2', { age: 100 });
    expect((await later(order, 0)).filled).toBe('1');
  });

  it('keeps its turn behind an earlier one', async () => {
    const [first, second] = [await place('buy', null, '1'), await place('buy', null, '1')];
    expect([(await later(first, 500)).averagePrice, (await later(second, 0)).averagePrice]).toEqual([
      '100',
      '101',
    ]);
  });

  it('can be cancelled or moved while it waits', async () => {
    const [cancelled, moved] = [await place('buy', '100', '1'), await place('buy', '100', '1')];
    await later(moved, LATENCY + 1);
    await x.send('a', { type: 'cancel', orderId: cancelled.id });
    await x.send('a', { type: 'amend', orderId: moved.id, price: '99' });
    expect(await later(cancelled, 600)).toEqual(like({ status: 'cancelled', filled: '0' }));
    expect(await later(moved, 0)).toEqual(like({ filled: '0', sizeAhead: '10' }));
  });

  it('is rejected at once if the book goes stale while it waits', async () => {
    const order = await place('buy', null, '1');
    await later(order, LATENCY + 1);
    venue.emit({ kind: 'status', status: 'stale', reason: 'A frame was lost.' });
    expect(await later(order, 0)).toEqual(
      like({ status: 'rejected', reason: jasmine.stringContaining('lost') }),
    );
  });

  it('closes a position though its stop was set off by a trade that no book ever shows', async () => {
    await later(await place('buy', null, '1', { bracket: { stopLoss: '95' } }), 500);
    venue.trade('sell', '80', '1');
    await x.clock.advance(9000);
    expect((await x.position('a', LIVE)).size).toBe('1');
    await x.clock.advance(2000);
    expect((await x.position('a', LIVE)).size).toBe('0');
  });

  it('keeps its time in a replay that is slower than the clock', async () => {
    const start = (venue.time = x.clock.now());
    await x.clock.advance(5000);
    const order = await place('buy', '99.5', '1');
    await later(order, 1000);
    venue.time = start + 600;
    venue.trade('sell', '99', '1');
    expect((await later(order, 0)).status).toBe('filled');
  });
});
