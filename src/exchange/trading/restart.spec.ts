import { Dec } from '../../domain/decimal';
import { DEFAULT_SETTINGS } from '../settings/default-settings';
import { MARKET, openExchange } from '../testing/test-exchange';

describe('After a restart', () => {
  it('orders keep their place in the queue, as amends left it', async () => {
    let x = await openExchange();
    const grown = await x.place('grown', 'buy', '100', '1');
    const shrunk = await x.place('shrunk', 'buy', '100', '2');
    await x.place('plain', 'buy', '100', '1');
    await x.send('grown', { type: 'amend', orderId: grown.id, size: '2' });
    await x.send('shrunk', { type: 'amend', orderId: shrunk.id, size: '1' });

    x = await x.restart();
    await x.place('seller', 'sell', null, '4');

    const makers = x.journal.commits.at(-1).fills.filter(({ fill }) => fill.liquidity === 'maker');
    expect(makers.map(({ accountId }) => accountId)).toEqual(['shrunk', 'plain', 'grown']);
  });

  it('accounts are as they were, whatever new accounts now start with', async () => {
    let x = await openExchange();
    await x.place('a', 'buy', '100', '3');
    await x.place('b', 'sell', '100', '1');
    await x.place('b', 'sell', '102', '1');
    const before = [await x.exchange.account('a'), await x.exchange.account('b')];
    x = await x.restart({ startingCash: '5' });
    expect([await x.exchange.account('a'), await x.exchange.account('b')]).toEqual(before);
    expect((await x.usd('c')).cash).toBe('5');
  });

  it('an order that no longer fits its market is cancelled, and one whose market has gone can be', async () => {
    const [btc] = DEFAULT_SETTINGS.markets;
    let x = await openExchange();
    const odd = await x.place('a', 'buy', '100.01', '1');
    const round = await x.place('a', 'buy', '100', '1');
    x = await x.restart({ markets: [{ ...btc, tickSize: '1' }] });
    expect((await x.order('a', odd.id)).reason).toContain('tick');
    x = await x.restart({ markets: [] });
    expect((await x.send('a', { type: 'cancelAll' })).orders.map(({ id }) => id)).toEqual([round.id]);
  });

  it('an account that was dropped from memory comes back whole', async () => {
    const x = await openExchange();
    await x.place('a', 'buy', '100', '1');
    await x.place('b', 'sell', '100', '1');
    const before = await x.exchange.account('a');
    const read = spyOn(x.journal, 'accounts').and.callThrough();
    for (let minute = 0; minute < 3; minute++) {
      x.clock.time += 60_000;
      await x.clock.advance(0);
    }
    expect(await x.exchange.account('a')).toEqual(before);
    expect(read).toHaveBeenCalledTimes(1);
  });
});

describe('A simulated market', () => {
  const settings = { simRate: 50 };

  it('opens with a full book, tape and chart, and is the same for the same seed', async () => {
    const [x, twin] = [await openExchange({ settings }), await openExchange({ settings })];
    expect((await x.book()).bids.length).toBe(100);
    expect((await x.exchange.trades(MARKET, { limit: 200 })).trades.length).toBe(200);
    expect((await x.exchange.candles(MARKET, { interval: '1m', limit: 300 })).candles.length).toBeGreaterThan(
      50,
    );
    await Promise.all([x.clock.advance(2000), twin.clock.advance(2000)]);
    expect(await x.book()).toEqual(await twin.book());
  });

  it('fills an order that rests at the touch', async () => {
    const x = await openExchange({ settings });
    const { bids, asks } = await x.book();
    const orders = [
      await x.place('a', 'buy', bids[0][0], '0.001'),
      await x.place('a', 'sell', asks[0][0], '0.001'),
    ];
    await x.clock.advance(30_000);
    expect(await Promise.all(orders.map(async ({ id }) => (await x.order('a', id)).status))).toContain(
      'filled',
    );
  });

  it('continues from its last price', async () => {
    let x = await openExchange({ settings });
    await x.clock.advance(4000);
    await x.exchange.close();
    const before = await x.exchange.trades(MARKET, { limit: 50 });
    x = await x.restart({ markets: [{ ...DEFAULT_SETTINGS.markets[0], price: '100' }] });
    expect(await x.exchange.trades(MARKET, { limit: 50 })).toEqual(before);
    const distance = Dec.parse((await x.book()).bids[0][0]).minus(Dec.parse(before.trades[0].price));
    expect(distance.abs().toNumber()).toBeLessThan(20);
  });
});
