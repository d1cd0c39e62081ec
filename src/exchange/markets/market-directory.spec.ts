import { DEFAULT_SETTINGS } from '../settings/default-settings';
import { FakeSource, LIVE } from '../testing/fake-source';
import { MARKET, openExchange, refusal } from '../testing/test-exchange';

describe('Live markets', () => {
  let x;
  let venue;
  const search = async (text) =>
    (await x.exchange.listMarkets({ search: text, limit: 10 })).markets.map(({ id }) => id);
  beforeEach(async () => {
    venue = new FakeSource();
    x = await openExchange({
      sources: [venue],
      settings: { limits: { ...DEFAULT_SETTINGS.limits, venueMarkets: 1 } },
    });
  });

  it('are not asked for until someone searches', async () => {
    expect(await search('')).toEqual([MARKET]);
    await x.place('a', 'buy', '1', '1');
    expect(venue.instruments).not.toHaveBeenCalled();
    venue.listed.reverse();
    expect(await search('abc/usd')).toEqual([LIVE, 'fake:ABCD-USD']);
    expect(venue.listeners.size).toBe(0);
  });

  it('leave a slow venue out of a search, and say so', async () => {
    venue.instruments.and.returnValue(new Promise(() => {}));
    const listing = x.exchange.listMarkets({ search: 'usd', limit: 10 });
    await x.clock.advance(3000);
    expect(await listing).toEqual({
      markets: [jasmine.objectContaining({ id: MARKET })],
      unavailable: [{ venue: 'fake', reason: jasmine.stringContaining('not sent') }],
    });
  });

  it('list their popular markets after the exchange’s own, without following any', async () => {
    const { markets, venues } = await x.exchange.listMarkets({ venues: true, limit: 10 });
    expect(markets.map(({ id }) => id).slice(0, 2)).toEqual([MARKET, LIVE]);
    expect(venues).toEqual([{ venue: 'fake', state: 'ready' }]);
    expect(venue.listeners.size).toBe(0);
  });

  it('tell a venue that is still loading from one that failed', async () => {
    const state = async () => {
      const listing = x.exchange.listMarkets({ search: 'usd', venues: true, limit: 10 });
      await x.clock.advance(3000);
      return (await listing).venues[0].state;
    };
    venue.instruments.and.returnValue(new Promise(() => {}));
    expect(await state()).toBe('loading');
    venue.instruments.and.rejectWith(new Error('Down.'));
    expect(await state()).toBe('unreachable');
  });

  it('are followed once for all viewers, up to the limit', async () => {
    const follow = spyOn(venue, 'follow').and.callThrough();
    const viewers = [x.connect().client, x.connect().client];
    await Promise.all(viewers.map((viewer) => viewer.subscribe([`book:${LIVE}`, `trades:${LIVE}`])));
    expect(follow).toHaveBeenCalledTimes(1);
    expect((await refusal(x.exchange.book('fake:XYZ-USD', 1))).code).toBe('too_many_markets');
    for (const viewer of viewers) viewer.close();
    expect((await x.exchange.book('fake:XYZ-USD', 1)).status).toBe('syncing');
    expect([...venue.listeners.keys()]).toEqual(['XYZ/USD']);
  });

  it('refuse a market that the venue does not list', async () => {
    expect((await refusal(x.exchange.market('fake:NO-NE'))).status).toBe(404);
    expect((await refusal(x.place('a', 'buy', '1', '1', { market: 'fake:NO-NE' }))).status).toBe(404);
  });

  it('take their candles from the venue', async () => {
    const list = { candles: [], nextBefore: 60_000 };
    venue.candles.and.resolveTo(list);
    expect(await x.exchange.candles(LIVE, { interval: '1h', limit: 1 })).toEqual(list);
  });

  it("publish the venue's 24-hour figures though nothing trades, until they are left", async () => {
    const { client } = x.connect();
    await client.subscribe([`book:${LIVE}`]);
    await x.clock.advance(250);
    const publish = spyOn(x.exchange.markets.tickers, 'publish').and.callThrough();
    venue.day({ time: 0, open: '90', high: '95', low: '85', close: '91', volume: '7' });
    await x.clock.advance(1000);
    expect(publish.calls.allArgs().map(([, { tickers }]) => tickers)).toEqual([
      [jasmine.objectContaining({ market: LIVE, last: '91', high: '95', statsSource: 'venue' })],
    ]);
    client.close();
    await x.clock.advance(DEFAULT_SETTINGS.venueLingerMs);
    expect(venue.dayListeners.size).toBe(0);
  });
});
