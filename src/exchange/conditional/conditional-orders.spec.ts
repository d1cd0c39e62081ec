import { FakeSource, LIVE } from '../testing/fake-source';
import { MARKET, openExchange, refusal } from '../testing/test-exchange';

const like = jasmine.objectContaining;

describe('Orders that the server holds', () => {
  let x;
  const order = async (terms) => (await x.send('me', { type: 'place', market: MARKET, ...terms })).order;
  const now = ({ id }) => x.order('me', id);
  const open = async () =>
    (await x.exchange.orders('me', { status: 'open', limit: 100 })).orders.toReversed();
  const size = async () => (await x.position('me'))?.size ?? '0';
  /** Two others trade at a price. */
  const print = async (price) => {
    await x.place('p', 'sell', price, '0.0001');
    await x.place('q', 'buy', price, '0.0001', { timeInForce: 'IOC' });
  };
  const goLong = async (amount) => {
    await x.place('p', 'sell', '100', amount);
    await x.place('me', 'buy', '100', amount);
  };

  beforeEach(async () => {
    x = await openExchange();
    await x.place('deep', 'buy', '80', '100');
    await x.place('deep', 'sell', '120', '100');
    await print('100');
  });

  describe('a stop', () => {
    it('stays out of the book, survives a restart, and becomes a market order when the price trades', async () => {
      const stop = await order({ side: 'sell', orderType: 'stop', stopPrice: '95', size: '1' });
      x = await x.restart();
      await print('95.01');
      expect([(await now(stop)).status, (await x.book()).asks]).toEqual(['waiting', [['120', '100']]]);
      await print('95');
      expect(await now(stop)).toEqual(
        like({ status: 'filled', averagePrice: '80', triggeredAt: x.clock.now() }),
      );
    });

    it('with a limit rests at it', async () => {
      await order({ side: 'buy', orderType: 'stopLimit', stopPrice: '105', price: '106', size: '1' });
      await print('105');
      expect((await x.book()).bids[0]).toEqual(['106', '1']);
    });

    it('is refused on the wrong side of the market, when placed or moved', async () => {
      expect(
        (await refusal(order({ side: 'buy', orderType: 'stop', stopPrice: '100', size: '1' }))).code,
      ).toBe('stop_would_trigger');
      const { id } = await order({ side: 'buy', orderType: 'stop', stopPrice: '101', size: '1' });
      expect((await refusal(x.send('me', { type: 'amend', orderId: id, stopPrice: '99' }))).code).toBe(
        'stop_would_trigger',
      );
    });

    it('sets off the next stop in the same commit', async () => {
      const stops = await Promise.all(
        ['95', '85'].map((stopPrice) => order({ side: 'sell', orderType: 'stop', stopPrice, size: '1' })),
      );
      await print('95');
      expect(
        x.journal.commits
          .at(-1)
          .fills.filter(({ accountId }) => accountId === 'me')
          .map(({ fill }) => fill.orderId),
      ).toEqual(stops.map(({ id }) => id));
    });

    it('with no position to guard is rejected with the reason if there is nothing to trade with', async () => {
      const stop = await order({ side: 'sell', orderType: 'stop', stopPrice: '95', size: '1' });
      await x.send('deep', { type: 'cancelAll' });
      await print('95');
      expect(await now(stop)).toEqual(
        like({ status: 'rejected', reason: jasmine.stringContaining('no bids') }),
      );
    });

    it('that trails follows the best price, never goes back, and remembers it across a restart', async () => {
      const stop = await order({ side: 'sell', orderType: 'trailingStop', trail: '5', size: '1' });
      expect(stop.stopPrice).toBe('95');
      for (const price of ['110', '106']) await print(price);
      x = await x.restart();
      expect((await x.send('me', { type: 'amend', orderId: stop.id, stopPrice: '103' })).order.trail).toBe(
        '7',
      );
      await print('103');
      expect((await now(stop)).status).toBe('filled');
    });
  });

  describe('a one-cancels-other pair', () => {
    const legs = [
      { side: 'sell', orderType: 'limit', price: '110' },
      { side: 'sell', orderType: 'stop', stopPrice: '90' },
    ];
    const pair = async (more = {}) =>
      (await x.send('me', { type: 'placeOco', market: MARKET, size: '2', legs, ...more })).orders;

    it('never trades more than its size', async () => {
      const [limit, stop] = await pair();
      await x.place('q', 'buy', '110', '0.5');
      expect((await now(stop)).size).toBe('1.5');
      await print('90');
      expect([(await now(limit)).status, (await now(stop)).status, await size()]).toEqual([
        'cancelled',
        'filled',
        '-2',
      ]);
    });

    it('ends when one fills or is cancelled', async () => {
      await pair();
      await x.place('q', 'buy', '110', '2');
      await x.send('me', { type: 'cancel', orderId: (await pair())[1].id });
      expect(await open()).toEqual([]);
    });

    it('leaves no orphan when a leg is refused', async () => {
      expect((await refusal(pair({ legs: [legs[0], { ...legs[1], stopPrice: '101' }] }))).status).toBe(422);
      expect(await open()).toEqual([]);
    });
  });

  describe('a bracket', () => {
    const entry = (bracket = { takeProfitOffset: '10', stopLoss: '90' }) =>
      order({ side: 'buy', orderType: 'limit', price: '99', size: '3', bracket });
    const exits = async () =>
      (await open())
        .filter(({ role }) => role)
        .map((exit) => `${exit.role} ${exit.size} ${exit.price ?? exit.stopPrice}`);

    it('has exits that follow partial fills, across a restart', async () => {
      await entry();
      expect(await exits()).toEqual([]);
      await x.place('p', 'sell', '99', '1');
      x = await x.restart();
      await x.place('p', 'sell', '99', '2');
      expect(await exits()).toEqual(['stopLoss 3 90', 'takeProfit 3 109']);
      await x.place('q', 'buy', '109', '1');
      expect(await exits()).toEqual(['stopLoss 2 90', 'takeProfit 3 109']);
      await x.place('q', 'buy', '109', '2');
      expect([await open(), await size()]).toEqual([[], '0']);
    });

    it('is stopped out by the same sweep that filled it', async () => {
      await entry();
      await x.place('q', 'buy', '88', '4');
      await x.place('p', 'sell', '88', '4');
      expect([await open(), await size()]).toEqual([[], '0']);
    });

    it('keeps its stop when its take-profit is cancelled', async () => {
      await entry();
      await x.place('p', 'sell', '99', '3');
      await x.send('me', { type: 'cancel', orderId: (await open()).at(-1).id });
      expect(await exits()).toEqual(['stopLoss 3 90']);
    });

    it('is refused whole when an exit is', async () => {
      for (const bracket of [
        { stopLoss: '99' },
        { takeProfit: '98' },
        { stopLossOffset: '99' },
        { takeProfit: '110.001' },
      ]) {
        expect((await refusal(entry(bracket))).status).toBe(422);
      }
      expect(await open()).toEqual([]);
    });
  });

  it('an iceberg shows one slice, and queues again for each, also across a restart', async () => {
    const iceberg = await x.place('me', 'sell', '101', '5', { displaySize: '2' });
    await x.place('p', 'sell', '101', '1');
    expect((await x.book()).asks[0]).toEqual(['101', '3']);
    await x.place('q', 'buy', '101', '2');
    x = await x.restart();
    await x.place('q', 'buy', '101', '1');
    expect((await now(iceberg)).filled).toBe('2');
    expect((await x.place('q', 'buy', '101', '3', { timeInForce: 'FOK' })).status).toBe('filled');
  });

  it('a good-till-time order expires on time, even while the server is down', async () => {
    const until = (ms) => ({ goodTill: new Date(x.clock.now() + ms).toISOString() });
    const [soon, later] = [
      await x.place('me', 'buy', '99', '1', until(1000)),
      await x.place('me', 'buy', '98', '1', until(60_000)),
    ];
    await x.clock.advance(1000);
    expect([(await now(soon)).status, (await now(later)).status]).toEqual(['expired', 'working']);
    x.clock.time += 60_000;
    x = await x.restart();
    expect([(await now(later)).status, (await x.book()).bids]).toEqual(['expired', [['80', '100']]]);
  });

  it('a reduce-only order shrinks with its position and never passes it', async () => {
    const reducing = (amount) => x.place('me', 'sell', '110', amount, { reduceOnly: true });
    expect((await refusal(reducing('1'))).code).toBe('nothing_to_reduce');
    await goLong('3');
    const exit = await reducing('5');
    expect(exit.size).toBe('3');
    await x.place('me', 'sell', '105', '1');
    await x.place('q', 'buy', '110', '9', { timeInForce: 'IOC' });
    expect([(await now(exit)).filled, await size()]).toEqual(['2', '0']);
  });

  it('flatten and reverse cancel and trade in one commit, or do nothing', async () => {
    await goLong('2');
    await x.place('me', 'sell', '110', '2');
    const commits = x.journal.commits.length;
    const { orders } = await x.send('me', { type: 'reverse', market: MARKET });
    expect([orders.map(({ status }) => status), await size(), x.journal.commits.length - commits]).toEqual([
      ['cancelled', 'filled'],
      '-2',
      1,
    ]);

    await order({ side: 'buy', orderType: 'stop', stopPrice: '130', size: '2' });
    await x.send('deep', { type: 'cancelAll', side: 'sell' });
    expect((await refusal(x.send('me', { type: 'flatten', market: MARKET }))).code).toBe('no_liquidity');
    expect((await open()).length).toBe(1);
    await x.place('deep', 'sell', '120', '100');
    await x.send('me', { type: 'flatten' });
    expect([await open(), await size()]).toEqual([[], '0']);
  });

  it('a reset restores the starting cash and keeps the history', async () => {
    await goLong('2');
    await x.place('me', 'sell', '110', '2');
    await x.send('me', { type: 'resetAccount' });
    x = await x.restart();
    const { balances, positions, lastReset } = await x.exchange.account('me');
    const { fills } = await x.exchange.fills('me', { limit: 9 });
    expect([balances[0].buyingPower, positions, await open()]).toEqual(['1000000', [], []]);
    expect(Number(fills[0].id)).toBeLessThan(lastReset.afterId);
  });

  describe('on paper', () => {
    let venue;
    beforeEach(async () => {
      venue = new FakeSource();
      x = await openExchange({ sources: [venue] });
      await x.connect().client.subscribe([`book:${LIVE}`]);
      venue.snapshot(
        [
          ['99', '5'],
          ['94', '5'],
        ],
        [['100', '5']],
      );
    });

    it('a bracket is stopped out by quotes alone, but never by a stale book', async () => {
      await order({
        market: LIVE,
        side: 'buy',
        orderType: 'market',
        size: '1',
        bracket: { stopLossOffset: '4', takeProfitOffset: '4' },
      });
      await x.clock.advance(400);
      venue.emit({ kind: 'status', status: 'stale', reason: 'Lost.' });
      venue.trade('sell', '90', '1');
      await x.clock.advance(400);
      expect((await open()).map(({ role }) => role)).toEqual(['stopLoss', 'takeProfit']);
      venue.snapshot([['94', '5']], [['96', '5']]);
      await x.clock.advance(400);
      expect([await open(), (await x.position('me', LIVE)).realised]).toEqual([[], '-6']);
    });

    it('an iceberg waits behind the level again for each slice', async () => {
      const iceberg = await order({
        market: LIVE,
        side: 'buy',
        orderType: 'limit',
        price: '99',
        size: '3',
        displaySize: '1',
      });
      await x.clock.advance(400);
      venue.trade('sell', '99', '8');
      await x.clock.advance(300);
      expect(await now(iceberg)).toEqual(like({ filled: '1', sizeAhead: '5' }));
    });
  });
});
