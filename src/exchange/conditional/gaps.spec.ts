import { Dec } from '../../domain/decimal';
import { DEFAULT_SETTINGS } from '../settings/default-settings';
import { LIVE } from '../testing/fake-source';
import { MARKET, openExchange, refusal } from '../testing/test-exchange';
import { openScene } from '../testing/trading-scene';

const like = jasmine.objectContaining;
const EXITS = { takeProfit: '110', stopLoss: '95' };

describe('A swept market with a simulator', () => {
  const market = 'sim:PEPE-USD';
  const settings = {
    markets: DEFAULT_SETTINGS.markets.filter(({ symbol }) => symbol === 'PEPE-USD'),
    simRate: 50,
  };
  const TICK = '0.000000001';
  let x, fair;
  const lowestFill = async () =>
    Math.min(...(await x.exchange.fills('me', { limit: 100 })).fills.map(({ price }) => Number(price)));

  beforeEach(async () => {
    x = await openExchange({ settings });
    fair = Dec.parse((await x.book(market)).bids[0][0]);
    const stopLoss = fair.times(Dec.parse('0.9')).roundTo(Dec.parse(TICK), 'floor').toString();
    await x.place('me', 'buy', null, '1000000', { market, bracket: { stopLoss } });
    await x.place('vulture', 'buy', TICK, '900000000000', { market });
    for (let guest = 0; (await x.book(market)).bids.length > 1; guest++)
      await x.place(`guest${guest}`, 'sell', '0.000000002', '90000000000', { market, timeInForce: 'IOC' });
  });

  it('keeps a stop from the one bid left, and fills it when the book is back', async () => {
    expect((await x.exchange.orders('me', { status: 'open', limit: 9 })).orders).toEqual([
      like({ status: 'working', filled: '0' }),
    ]);
    await x.clock.advance(3000);
    expect((await x.position('me', market)).size).toBe('0');
    expect(await lowestFill()).toBeGreaterThan(fair.toNumber() * 0.95);
  });

  it('refuses a market order and a flatten that would reach that bid', async () => {
    for (const call of [
      () => x.place('you', 'sell', null, '1', { market }),
      () => x.send('me', { type: 'flatten' }),
    ])
      expect(await refusal(call())).toEqual(
        like({ code: 'no_liquidity', detail: jasmine.stringContaining('band') }),
      );
  });

  it('does not start again from the price of the sweep', async () => {
    await x.place('guest', 'sell', TICK, '1', { market });
    await x.exchange.close();
    x = await x.restart();
    await x.clock.advance(1000);
    expect((await x.position('me', market)).size).toBe('0');
    expect(await lowestFill()).toBeGreaterThan(fair.toNumber() * 0.95);
  });
});

describe('A swept market without a simulator', () => {
  let s;
  beforeEach(async () => {
    s = await openScene();
    await s.enter(EXITS);
    await s.quote({ 99: '1', 80: '1', 0.01: '1000' }, { 101: '1' });
    await s.place('sell', '3', { price: '0.01' }, 'sweeper');
  });

  it('keeps a stop from the last bid however long that stays, also after a restart', async () => {
    await s.wait(30_000);
    await s.restart();
    await s.wait(30_000);
    expect([await s.position(), await s.summary()]).toEqual(['10', ['stopLoss 10 95']]);
  });

  it('refuses a market order for a moment', async () => {
    expect((await refusal(s.place('sell', '1', { orderType: 'market' }, 'you'))).code).toBe('no_liquidity');
    await s.wait(5100);
    expect((await s.place('sell', '1', { orderType: 'market' }, 'you')).status).toBe('filled');
  });

  it('lets the stop follow a last trade that nobody contradicts, also after a restart', async () => {
    await s.quote({ 88: '100' });
    await s.place('sell', '1', { price: '88' }, 'you');
    await s.wait(2100);
    await s.restart();
    expect(await s.position()).toBe('10');
    await s.wait(6000);
    expect(await s.position()).toBe('0');
  });

  it('lets the stop follow a market that has moved for good', async () => {
    await s.quote({ 85: '100' }, { 86: '100' });
    await s.wait(5000);
    expect(await s.position()).toBe('10');
    await s.wait(10_000);
    expect(await s.position()).toBe('0');
  });
});

describe("A real venue's gap", () => {
  let s;
  const goStale = (status = 'stale') => s.venue.emit({ kind: 'status', status, reason: 'It is over.' });
  beforeEach(async () => {
    s = await openScene({ paper: true });
    await s.enter(EXITS);
  });

  it('fills a stop at the market, even if it opens while the stop is on its way', async () => {
    s.venue.snapshot([['94', '50']], [['95', '50']]);
    await s.quote({ 60: '50' }, { 61: '50' });
    expect((await s.x.position('me', LIVE)).realised).toBe('-400');
  });

  for (const [name, interrupt] of Object.entries({
    'goes stale': goStale,
    'is lost in a crash': () => s.restart(),
  })) {
    it(`keeps a stop that is on its way when the book ${name}`, async () => {
      await s.quote({}, { 101: '1' });
      s.venue.snapshot([['94', '50']], [['95', '50']]);
      await s.wait(0);
      await interrupt();
      await s.wait();
      expect(await s.summary()).toEqual(['stopLoss 10 95']);
      await s.quote({ 93: '50' }, { 94: '50' });
      expect([await s.position(), await s.summary()]).toEqual(['0', []]);
    });
  }

  it('keeps the exits if a flatten is lost on its way', async () => {
    await s.reply({ type: 'flatten', market: LIVE });
    goStale();
    await s.wait();
    expect([await s.position(), await s.summary()]).toEqual(['10', ['stopLoss 10 95', 'takeProfit 10 110']]);
  });

  it('cannot fill the take-profit while a reverse is on its way', async () => {
    await s.reply({ type: 'reverse', market: LIVE });
    await s.quote({ 111: '100' }, { 112: '1' });
    expect([await s.position(), await s.summary()]).toEqual(['-10', []]);
  });

  it('does not keep flatten-all from closing the other positions', async () => {
    await s.place('buy', '1', { price: '90' });
    goStale('ended');
    await s.x.place('maker', 'sell', '100', '2');
    await s.x.place('me', 'buy', '100', '2');
    await s.x.place('maker', 'buy', '99', '2');
    expect((await s.send({ type: 'flatten' })).unclosed).toEqual([
      { market: LIVE, size: '10', code: 'market_not_live', detail: jasmine.stringContaining('ended') },
    ]);
    expect([(await s.x.position('me', MARKET)).size, await s.summary()]).toEqual([
      '0',
      ['stopLoss 10 95', 'takeProfit 10 110'],
    ]);
    expect((await refusal(s.send({ type: 'flatten' }))).code).toBe('market_not_live');
  });
});

describe('A flatten', () => {
  it('cuts a resting stop-limit to the position in the book too, though its own bid was all there was to take', async () => {
    const s = await openScene();
    await s.enter();
    await s.place('sell', '15', { orderType: 'stopLimit', stopPrice: '95', price: '96' });
    await s.quote({}, { 101: '1' });
    await s.print('95');
    await s.place('buy', '1', { price: '90' });
    await s.send({ type: 'flatten' });
    await s.quote({ 97: '50' });
    expect([await s.position(), await s.summary()]).toEqual(['0', []]);
  });
});
