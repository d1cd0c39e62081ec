import fc from 'fast-check';
import { inventMarkets } from './testing/invented-market';
import { TestPage } from './testing/test-page';

const MARKETS = ['replay:BTC-USD', 'replay:ETH-USD'];
/** A keyframe every few events. */
const SMALL = { segmentBytes: 1500, unpackedBytes: 0, totalBytes: Infinity };
const seeds = fc.integer({ min: 1, max: 2 ** 30 });
const moments = fc.nat(299);

async function publicView(page) {
  const view = [];
  for (const id of MARKETS) {
    view.push(await page.follow(`book:${id}`, `trades:${id}`, 'tickers'));
    view.push((await page.call('trades', id, { limit: 1000 })).trades);
    for (const interval of ['1s', '1m']) view.push(await page.call('candles', id, { interval, limit: 1000 }));
  }
  return { time: page.time, view };
}

function seek(page, time) {
  return page.control({ op: time < page.time ? 'rewind' : 'skip', time });
}

describe('seeking in a replay', () => {
  it('gives the same book, tape and candles as playing, from wherever it starts', async () => {
    const property = fc.asyncProperty(
      seeds,
      fc.array(moments, { maxLength: 3 }),
      moments,
      async (seed, stops, last) => {
        const { files, times } = inventMarkets(seed);
        const played = await new TestPage().load(...files);
        await played.playTo(times[last]);
        const sought = await new TestPage(SMALL).load(...files);
        for (const stop of [...stops, last]) await seek(sought, times[stop]);

        expect(await publicView(sought)).toEqual(await publicView(played));
      },
    );
    await fc.assert(property, { seed: 3, numRuns: 15 });
  });

  it('gives the repaired book, and the count of repairs so far, that playing would have', async () => {
    const { files, times } = inventMarkets(5, { overlap: 3 });
    const played = await new TestPage().load(...files);
    const sought = await new TestPage(SMALL).load(...files);
    const counts = [];
    for (const time of [times[100], times[250]]) {
      await played.playTo(time);
      await seek(sought, times.at(-1));
      await seek(sought, time);
      expect(await publicView(sought)).toEqual(await publicView(played));
      const [{ status, integrity }] = await sought.follow(`book:${MARKETS[0]}`);
      expect(status).toBe('live');
      counts.push(integrity.repairs);
    }
    expect(counts[1]).toBeGreaterThan(counts[0]);
  });

  it('leaves no hole in the tape or the candles when it passes over more trades than are kept', async () => {
    const { files, times } = inventMarkets(7, { burst: 300 });
    const played = await new TestPage().load(...files);
    await played.playTo(times.at(-1));
    const sought = await new TestPage(SMALL).load(...files);
    await seek(sought, times.at(-1));
    expect(await publicView(sought)).toEqual(await publicView(played));

    const ids = [];
    for (let cursor; cursor !== null;) {
      const { trades, next } = await sought.call('trades', MARKETS[0], { limit: 1000, cursor });
      ids.push(...trades.map(({ id }) => id));
      cursor = next;
    }
    const all = files[1].split('\n').flatMap((line) => (line.includes('BTC') ? line.split(',')[4] : []));
    expect(all.length).toBeGreaterThan(5000);
    expect(ids.reverse()).toEqual(all.slice(-ids.length));
  });

  it('gives working orders the fills that playing would have', async () => {
    let fillCount = 0;
    const orders = fc.array(
      fc.record({
        market: fc.constantFrom(...MARKETS),
        side: fc.constantFrom('buy', 'sell'),
        price: fc.integer({ min: 95, max: 105 }).map(String),
        size: fc.constantFrom('0.5', '3', '40'),
      }),
      { minLength: 1, maxLength: 3 },
    );
    const property = fc.asyncProperty(seeds, orders, async (seed, wanted) => {
      const { files, times } = inventMarkets(seed);
      const outcome = async (travel) => {
        const page = await new TestPage(SMALL).load(...files);
        await seek(page, times[40]);
        for (const order of wanted) await page.command({ type: 'place', orderType: 'limit', ...order });
        await travel(page, times[280]);
        const [{ fills, account }] = await page.follow('account');
        return { fills: fills.map((fill) => ({ ...fill, commandId: '' })), account };
      };
      const played = await outcome((page, time) => page.playTo(time));
      expect(await outcome(seek)).toEqual(played);
      fillCount += played.fills.length;
    });
    await fc.assert(property, { seed: 3, numRuns: 12 });
    expect(fillCount).toBeGreaterThan(20);
  });

  it('ends at the last of several seeks made at once, and never goes back without a new account', async () => {
    const { files, times } = inventMarkets(1);
    const page = await new TestPage(SMALL).load(...files);
    const account = async () => (await page.call('info')).session.accountId;
    const first = await account();
    await seek(page, times[100]);
    await page.control({ op: 'skip', time: times[50] });
    expect([page.time, await account()]).toEqual([times[100], first]);

    page.post({ op: 'skip', time: times[250] });
    page.post({ op: 'rewind', time: times[10] });
    await page.control({ op: 'skip', time: times[20] });
    expect(page.time).toBe(times[20]);
    expect(await account()).not.toBe(first);
  });
});
