import { randomUUID } from 'node:crypto';
import { MarketHolds } from '../paper/market-holds';
import { DEFAULT_SETTINGS } from '../settings/default-settings';
import { settled } from '../testing/fake-clock';
import { FakeSource } from '../testing/fake-source';
import { openExchange, placing, refusal } from '../testing/test-exchange';
import { STARTS_PER_MINUTE } from './market-shares';

const idOf = (index) => `fake:M${index}-USD`;
const range = (count) => Array.from({ length: count }, (_, index) => index);

describe("An address's share of the live markets", () => {
  let x;
  let venue;
  const open = (limits = { venueMarkets: 4 }) =>
    openExchange({
      sources: [venue],
      settings: { paperLatencyMs: 0, limits: { ...DEFAULT_SETTINGS.limits, ...limits } },
    });
  const running = () => range(99).filter((index) => venue.listeners.has(`M${index}/USD`));
  const watch = async (address, ...indexes) => {
    const client = x.exchange.connect({ send() {}, buffered: () => 0 }, undefined, address);
    const refusals = await client.subscribe(indexes.map((index) => `book:${idOf(index)}`));
    return { client, refusals: refusals.map(({ detail }) => detail) };
  };
  const send = (account, address, command) =>
    x.exchange.command(account, { id: randomUUID(), ...command }, address);
  const buy = (account, address, index, price = '1') =>
    send(account, address, placing('buy', price, '1', { market: idOf(index) }));
  const goLive = async (index) => {
    await x.exchange.book(idOf(index), 1);
    venue.listeners.get(`M${index}/USD`)({
      kind: 'snapshot',
      time: 0,
      bids: [['9', '9']],
      asks: [['10', '9']],
      integrity: {},
    });
  };
  const OVER_SHARE = jasmine.stringContaining('limits.venueMarketsPerAddress is 3');

  beforeEach(async () => {
    venue = new FakeSource();
    venue.listed = range(99).map((index) => ({
      ...venue.listed[0],
      symbol: `M${index}/USD`,
      base: `M${index}`,
    }));
    x = await open();
  });

  it('is three quarters, over all its streams, and leaves the rest for others', async () => {
    const first = await watch('a', 0, 1);
    expect((await watch('a', 1, 2, 3)).refusals).toEqual([OVER_SHARE]);
    expect((await watch('b', 3)).refusals).toEqual([]);
    expect((await watch('a', 3)).refusals).toEqual([OVER_SHARE]);
    first.client.close();
    expect([(await watch('a', 4)).refusals, running()]).toEqual([[], [1, 2, 3, 4]]);
  });

  it('can be set', async () => {
    x = await open({ venueMarkets: 4, venueMarketsPerAddress: 4 });
    expect((await watch('a', 0, 1, 2, 3)).refusals).toEqual([]);
  });

  it("lets a poller turn over its own markets, never another's, and only so fast", async () => {
    await x.exchange.book(idOf(0), 1, 'b');
    const board = x.exchange.markets.get(idOf(0));
    for (const index of range(STARTS_PER_MINUTE + 1)) await x.exchange.book(idOf(index), 1, 'a');
    expect([running(), x.exchange.markets.get(idOf(0)) === board]).toEqual([[0, 58, 59, 60], true]);
    expect((await refusal(x.exchange.book(idOf(1), 1, 'a'))).code).toBe('too_many_markets');
    await x.clock.advance(60_000);
    expect([(await x.exchange.book(idOf(1), 1, 'a')).status, running()]).toEqual(['syncing', [1]]);
  });

  it('counts the orders of all its accounts', async () => {
    for (const index of range(3)) {
      await goLive(index);
      await buy(`guest${index}`, 'a', index);
    }
    await x.clock.advance(60_000);
    const refused = jasmine.objectContaining({ code: 'market_not_live', detail: OVER_SHARE });
    expect([await refusal(buy('guest3', 'a', 3)), running()]).toEqual([refused, [0, 1, 2]]);
    await goLive(3);
    expect(await refusal(buy('guest3', 'a', 3))).toEqual(refused);
    expect((await buy('guest3', 'b', 3)).order.status).toBe('working');
    await send('guest0', 'a', { type: 'cancelAll' });
    expect((await buy('guest0', 'a', 3)).order.status).toBe('working');
  });

  it('never keeps an account from closing a position', async () => {
    await goLive(3);
    await buy('trader', 'b', 3, '10');
    await watch('a', 0, 1, 2);
    await send('trader', 'a', { type: 'flatten', market: idOf(3) });
    expect((await x.position('trader', idOf(3))).size).toBe('0');
  });

  it('runs the market of a stored stop, though viewers took every place while its venue was away', async () => {
    await goLive(9);
    await send('trader', 'c', {
      type: 'place',
      market: idOf(9),
      side: 'sell',
      orderType: 'stop',
      stopPrice: '5',
      size: '1',
    });
    await x.exchange.close();
    venue.instruments.and.rejectWith(new Error('away'));
    x = await x.restart();
    venue.instruments.and.resolveTo(venue.listed);
    await Promise.all([watch('a', 0, 1), watch('b', 2, 3)]);
    expect(running()).toEqual([0, 1, 2, 3]);
    await x.clock.advance(10_000);
    expect(running()).toEqual([0, 1, 2, 3, 9]);
  });

  it('holds bare positions to the share of the address that their account is used from', async () => {
    x.exchange.markets.shares.noteAddress('trader', 'a');
    new MarketHolds(x.exchange.markets, x.clock).set('trader', range(9).map(idOf), (id) => id === idOf(8));
    await settled();
    expect(running()).toEqual([0, 1, 2, 8]);
  });

  it("asks a venue for one address's candles one query at a time", async () => {
    venue.candles.and.returnValue(new Promise(() => {}));
    for (const address of ['a', 'a', 'a', 'b'])
      void x.exchange.candles(idOf(0), { interval: '1m', limit: 1 }, address);
    await settled();
    expect(venue.candles).toHaveBeenCalledTimes(2);
  });
});
