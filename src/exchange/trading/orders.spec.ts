import { MARKET, openExchange, refusal } from '../testing/test-exchange';

const like = jasmine.objectContaining;

describe('Orders on a local market', () => {
  let x;
  beforeEach(async () => (x = await openExchange()));

  it("trades at the maker's price and books cash, fees and positions exactly", async () => {
    await x.place('maker', 'sell', '100.10', '0.3');
    const order = await x.place('taker', 'buy', '101', '0.1');

    expect(order).toEqual(like({ status: 'filled', filled: '0.1', averagePrice: '100.1', price: '101' }));
    expect(await x.book()).toEqual({ bids: [], asks: [['100.1', '0.2']] });
    expect(await x.usd('taker')).toEqual(like({ cash: '999989.984995', fees: '0.005005' }));
    expect(await x.usd('maker')).toEqual(like({ cash: '1000010.007998', fees: '0.002002' }));
    expect(await x.position('maker')).toEqual(like({ size: '-0.1', entryPrice: '100.1' }));
    expect((await x.exchange.trades(MARKET, { limit: 10 })).trades).toEqual([
      like({ price: '100.1', size: '0.1', side: 'buy' }),
    ]);
  });

  it('realises profit when a position closes', async () => {
    await x.place('a', 'sell', '100', '2');
    await x.place('me', 'buy', null, '2');
    await x.place('b', 'buy', '110', '2');
    await x.place('me', 'sell', null, '2');
    expect(await x.usd('me')).toEqual(
      like({ realised: '20', fees: '0.21', cash: '1000019.79', equity: '1000019.79' }),
    );
  });

  it('names the rule that an order breaks', async () => {
    expect(await refusal(x.place('a', 'buy', '100.005', '1'))).toEqual(
      like({ status: 422, code: 'invalid_price', detail: jasmine.stringContaining('0.01') }),
    );
    expect(await refusal(x.place('a', 'buy', '100', '0.00005'))).toEqual(like({ code: 'invalid_size' }));
    expect(await refusal(x.place('a', 'buy', '0', '1'))).toEqual(like({ code: 'invalid_price' }));
    expect(await refusal(x.place('a', 'buy', '1', '0'))).toEqual(like({ code: 'invalid_size' }));
    expect(await refusal(x.place('a', 'sell', '9'.repeat(20), '1'))).toEqual(like({ code: 'invalid_price' }));
    expect(await refusal(x.place('a', 'buy', null, '1'))).toEqual(like({ code: 'no_liquidity' }));
    expect(await refusal(x.place('a', 'buy', '1', '1', { market: 'sim:NO-NE' }))).toEqual(
      like({ status: 404 }),
    );
    expect(await refusal(x.place('a', 'buy', 100, '1'))).toEqual(
      like({ status: 400, detail: jasmine.stringContaining('price') }),
    );
    expect(await refusal(x.place('a', 'buy', '1', '1', { tif: 'IOC' }))).toEqual(
      like({ status: 400, detail: jasmine.stringContaining('tif') }),
    );
    expect(await x.book()).toEqual({ bids: [], asks: [] });
  });

  it('never rests what is left of an immediate order', async () => {
    await x.place('a', 'sell', '100', '1');
    expect(await x.place('b', 'buy', '100', '2', { timeInForce: 'FOK' })).toEqual(
      like({ status: 'cancelled', filled: '0' }),
    );
    expect(await x.place('b', 'buy', '100', '2', { timeInForce: 'ioc' })).toEqual(
      like({ status: 'cancelled', filled: '1' }),
    );
    expect(await x.book()).toEqual({ bids: [], asks: [] });
  });

  it("gives one taker's prints one time", async () => {
    for (const price of ['100', '101']) await x.place('a', 'sell', price, '1');
    x.clock.now = () => x.clock.time++;
    await x.place('b', 'buy', null, '2');
    const [second, first] = (await x.exchange.trades(MARKET, { limit: 10 })).trades;
    expect(second.time).toBe(first.time);
  });

  it('stops a market order at the price band', async () => {
    for (const price of ['100', '105', '105.01']) await x.place('a', 'sell', price, '1');
    expect(await x.place('b', 'buy', null, '3')).toEqual(
      like({ status: 'cancelled', filled: '2', price: null }),
    );
  });

  it('refuses a post-only order or amend that would trade, and leaves the order as it was', async () => {
    await x.place('a', 'sell', '100', '1');
    expect((await refusal(x.place('b', 'buy', '100', '1', { postOnly: true }))).code).toBe(
      'post_only_would_trade',
    );
    const { id } = await x.place('b', 'buy', '99', '1', { postOnly: true });
    expect((await refusal(x.send('b', { type: 'amend', orderId: id, price: '100' }))).code).toBe(
      'post_only_would_trade',
    );
    expect(await x.book()).toEqual({ bids: [['99', '1']], asks: [['100', '1']] });
  });

  it("cancels an order that reaches its owner's own", async () => {
    await x.place('a', 'sell', '100', '1');
    expect(await x.place('a', 'buy', '100', '1')).toEqual(
      like({ status: 'cancelled', filled: '0', reason: jasmine.stringContaining('your orders') }),
    );
    expect(await x.book()).toEqual({ bids: [], asks: [['100', '1']] });
  });

  it('matches an amended order, and counts its size from the start', async () => {
    await x.place('a', 'sell', '100', '1');
    const { id } = await x.place('b', 'buy', '99', '3');
    expect((await x.send('b', { type: 'amend', orderId: id, price: '100' })).order).toEqual(
      like({ status: 'partlyFilled', filled: '1' }),
    );
    expect((await refusal(x.send('b', { type: 'amend', orderId: id, size: '1' }))).code).toBe('invalid_size');
    await x.send('b', { type: 'amend', orderId: id, size: '1.5' });
    expect(await x.book()).toEqual({ bids: [['100', '0.5']], asks: [] });
  });

  it("tells a closed order from an unknown one, and hides another account's", async () => {
    const { id } = await x.place('a', 'buy', '1', '1');
    expect((await refusal(x.send('b', { type: 'cancel', orderId: id }))).code).toBe('unknown_order');
    await x.send('a', { type: 'cancel', orderId: id });
    expect((await refusal(x.send('a', { type: 'cancel', orderId: id }))).code).toBe('order_closed');
  });

  it('cancels hundreds of orders in one commit and one frame', async () => {
    await Promise.all(Array.from({ length: 208 }, (_, index) => x.place('a', 'buy', String(index + 1), '1')));
    await x.place('a', 'sell', '500', '1');
    const { client, take } = x.connect('a');
    await client.subscribe(['account']);
    take();
    const commits = x.journal.commits.length;

    const { orders } = await x.send('a', { type: 'cancelAll', market: MARKET, side: 'buy' });

    expect(orders.length).toBe(208);
    expect(x.journal.commits.length).toBe(commits + 1);
    expect(take().map((frame) => frame.data.orders.length)).toEqual([208]);
    expect(await x.book()).toEqual({ bids: [], asks: [['500', '1']] });
    expect((await refusal(x.send('a', { type: 'cancelAll', market: 'sim:BTC-UDS' }))).code).toBe(
      'unknown_market',
    );
  });

  describe('buying power', () => {
    it('is held by working orders and freed by a cancel', async () => {
      const { id } = await x.place('a', 'buy', '100000', '9');
      expect((await x.usd('a')).buyingPower).toBe('99550');
      expect((await refusal(x.place('a', 'buy', '100000', '1'))).code).toBe('insufficient_buying_power');
      expect((await refusal(x.send('a', { type: 'amend', orderId: id, size: '10' }))).code).toBe(
        'insufficient_buying_power',
      );
      await x.send('a', { type: 'cancel', orderId: id });
      expect((await x.usd('a')).buyingPower).toBe('1000000');
    });

    it('is used by a short position, which can always be closed', async () => {
      await x.place('b', 'buy', '100000', '9');
      await x.place('a', 'sell', null, '9');
      expect((await x.usd('a')).buyingPower).toBe('99550');
      await x.place('b', 'sell', '300000', '9');
      expect((await x.place('a', 'buy', null, '9')).status).toBe('filled');
    });

    it('values a low sell at the bid it would get', async () => {
      for (const buyer of ['b', 'c']) await x.place(buyer, 'buy', '100000', '9');
      expect((await refusal(x.place('a', 'sell', '0.01', '18'))).code).toBe('insufficient_buying_power');
    });
  });

  it('tells each order how much is queued ahead of it', async () => {
    await x.place('a', 'buy', '100', '3');
    const order = await x.place('b', 'buy', '100', '1');
    await x.place('c', 'sell', '100', '1');
    await x.clock.advance(250);
    expect([order.sizeAhead, (await x.order('b', order.id)).sizeAhead]).toEqual(['3', '2']);
  });

  it('limits open orders', async () => {
    x = await openExchange({ settings: { limits: { openOrders: 1, subscriptions: 1 } } });
    await x.place('a', 'buy', '1', '1');
    expect((await refusal(x.place('a', 'buy', '1', '1'))).code).toBe('too_many_orders');
  });
});
