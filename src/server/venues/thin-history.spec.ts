import { CANDLE_INTERVALS, candleStart } from '../../domain/candles';
import { LIVE_VENUE_IDS } from '../../venues/registry/live-protocols';
import { useVenues } from './testing/test-venue';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
const timesOf = ({ candles }) => candles.map(({ time }) => time);

describe("A thin market's history", () => {
  const start = useVenues();

  async function thin(id, ages) {
    const { mock, venue, instrument } = await start(id);
    const trades = ages.map((age) => Date.now() - age);
    mock.markets.get('BTC').pastTrades = trades;
    const ask = (query) => venue.candles(instrument('BTC'), { interval: '1m', limit: 300, ...query });
    const startsOf = (interval) => [
      ...new Set(trades.map((time) => candleStart(time, CANDLE_INTERVALS[interval]))),
    ];
    return { mock, ask, startsOf };
  }

  for (const id of LIVE_VENUE_IDS) {
    for (const age of [6 * HOUR, 40 * DAY]) {
      it(`on ${id} has the last trade in its first page, ${age / HOUR} hours later`, async () => {
        const { ask, startsOf } = await thin(id, [age]);
        expect(timesOf(await ask())).toEqual(startsOf('1m'));
      });
    }

    const intervals = Object.keys(CANDLE_INTERVALS).slice(id === 'binance' ? 0 : 3);
    for (const interval of intervals) {
      it(`on ${id} pages to its first ${interval} candle over long gaps, in few requests`, async () => {
        const { mock, ask, startsOf } = await thin(id, [
          800 * DAY,
          90 * DAY,
          3 * DAY + HOUR,
          3 * DAY,
          20 * HOUR,
        ]);
        const times = [];
        for (let before, more = true; more;) {
          const asked = mock.requests.length;
          const page = await ask({ interval, limit: 2, before });
          expect(mock.requests.length - asked).toBeLessThanOrEqual(10);
          times.unshift(...timesOf(page));
          before = page.nextBefore ?? times[0];
          more = page.candles.length > 0 || page.nextBefore !== undefined;
        }
        expect(times).toEqual(startsOf(interval));
        expect(mock.requests.length).toBeLessThan(45);
      });
    }

    it(`on ${id} is not searched beyond \`since\``, async () => {
      const { mock, ask, startsOf } = await thin(id, [3 * DAY, HOUR]);
      const page = await ask({ since: Date.now() - 2 * HOUR });
      expect([timesOf(page), page.nextBefore, mock.requests.length]).toEqual([
        startsOf('1m').slice(1),
        undefined,
        1,
      ]);
    });

    it(`on ${id} is not said to be empty when the venue fails in the search`, async () => {
      const { mock, ask } = await thin(id, [40 * DAY]);
      // The second request is the first to be refused.
      Object.defineProperty(mock, 'restFault', {
        get: () => (mock.requests.length > 1 ? { status: 429 } : undefined),
      });
      await expectAsync(ask()).toBeRejectedWithError(/HTTP 429/);
    });
  }

  it('takes the rows that Binance sends from before a halt', async () => {
    const { mock, ask } = await thin('binance', []);
    mock.restFault = { status: 200, body: [60_000, 120_000].map((time) => [time, '1', '1', '1', '1', '1']) };
    expect([timesOf(await ask({ limit: 2 })), mock.requests.length]).toEqual([[60_000, 120_000], 1]);
  });

  it('says where to go on when it has used up its requests', async () => {
    const ages = Array.from({ length: 30 }, (_, n) => (30 - n) * DAY);
    const { ask, startsOf } = await thin('coinbase', ages);
    const page = await ask();
    expect(page.candles.length).toBeGreaterThan(5);
    expect(timesOf(page)).toEqual(startsOf('1m').filter((time) => time >= page.nextBefore));
  });

  it("leaves out a candle that Kraken's list of trades may have cut short", async () => {
    const ages = Array.from({ length: 1200 }, (_, n) => 2 * DAY - n * 1000);
    const { mock, ask, startsOf } = await thin('kraken', ages);
    const oldestListed = mock.markets.get('BTC').pastTrades[200];
    expect(timesOf(await ask())).toEqual(startsOf('1m').filter((time) => time > oldestListed));
  });
});
