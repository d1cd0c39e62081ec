import { FakeClock } from '../../exchange/testing/fake-clock';
import { LIVE_VENUE_IDS } from '../../venues/registry/live-protocols';
import { DEFAULT_TIMINGS } from './timings';
import { until, useVenues } from './testing/test-venue';

describe("A venue's 24-hour figures", () => {
  const start = useVenues();

  async function polled(id, limits) {
    const clock = new FakeClock(Date.now());
    const { mock, venue, instrument } = await start(id, { clock, limits });
    const days = [];
    const follow = (base) =>
      venue.followDay(instrument(base), (day) =>
        days.push(day && [day.open, day.high, day.low, day.close, day.volume].join(' ')),
      );
    /** The next figures, which are asked for once `ms` have passed. */
    const next = async (ms = 0) => {
      const count = days.length;
      await clock.advance(ms);
      await until(() => days.length > count);
      return days.at(-1);
    };
    return { mock, clock, follow, next, btc: mock.markets.get('BTC') };
  }

  for (const id of LIVE_VENUE_IDS) {
    it(`come from ${id}'s ticker, and are renewed with one request until the market is left`, async () => {
      const { mock, clock, follow, next, btc } = await polled(id);
      const stop = follow('BTC');
      expect(await next()).toBe('100 120 80 110 5000');
      const asked = mock.requests.length;
      Object.assign(btc.day, { high: '130.0', last: '125.0', volume: '5100.5' });
      expect(await next(DEFAULT_TIMINGS.dayMs)).toBe('100 130 80 125 5100.5');
      stop();
      expect([mock.requests.length - asked, clock.timers.size]).toEqual([1, 0]);
    });

    it(`come from ${id}'s candles if it refuses the ticker, and leave out what is older`, async () => {
      const { follow, next, btc } = await polled(id);
      btc.day = undefined;
      btc.pastTrades = [30, 20, 2].map((hours) => Date.now() - hours * 3_600_000);
      follow('BTC');
      expect(await next()).toBe('100 103 99 102 3');
    });

    it(`have no prices for a day without a trade on ${id}`, async () => {
      const { follow, next, btc } = await polled(id);
      const blank = id === 'coinbase' ? '' : '0.00000000';
      btc.day = { open: blank, high: blank, low: blank, last: '110.0', volume: blank };
      btc.pastTrades = [];
      follow('BTC');
      expect(await next()).toBeUndefined();
    });

    it(`come with an older last price from ${id}'s ticker, or else from its candles`, async () => {
      const { mock, venue, instrument } = await start(id);
      const blank = id === 'coinbase' ? '' : '0.00000000';
      const read = (base, last) => {
        Object.assign(mock.markets.get(base), {
          day: { open: blank, high: blank, low: blank, last, volume: blank },
          pastTrades: [Date.now() - 5 * 86_400_000],
        });
        return new Promise((resolve) => venue.followDay(instrument(base), (...heard) => resolve(heard)));
      };
      expect(await read('BTC', '110.0')).toEqual([undefined, '110']);
      expect(await read('ETH', blank)).toEqual([undefined, '102']);
    });
  }

  it('are not asked for again until a Retry-After has passed', async () => {
    const { mock, clock, follow, next } = await polled('binance');
    mock.restFault = { status: 429, headers: { 'retry-after': '90' } };
    follow('BTC');
    await clock.advance(0);
    await until(() => [...clock.timers].some(({ at }) => at === clock.time + 90_000));
    mock.restFault = undefined;
    expect([await next(90_000), mock.requests.length]).toEqual(['100 120 80 110 5000', 2]);
  });

  it("are renewed with a quarter of the venue's requests at most", async () => {
    const { clock, follow, next } = await polled('binance', { requests: { burst: 100, perSecond: 0.1 } });
    for (const base of ['BTC', 'ETH']) {
      follow(base);
      await next();
    }
    // Each weighs 2.
    expect([...clock.timers].map(({ at }) => at - clock.time)).toEqual([80_000]);
  });
});
