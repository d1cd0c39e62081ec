import { Batch } from '../storage/committer';
import { MemoryJournal } from '../storage/memory-journal';
import { MarketHistory } from './market-history';

const trade = (index, time) => ({
  id: String(index),
  time,
  price: String(100 + index),
  size: '0.1',
  side: 'buy',
});

describe('MarketHistory', () => {
  it('pages through trades without a gap or a repeat while new ones arrive', () => {
    const history = new MarketHistory('m');
    history.add([1, 2, 3].map((index) => trade(index, index)));
    const first = history.tradePage({ limit: 2 });
    history.add([trade(4, 4)]);
    const second = history.tradePage({ limit: 2, cursor: first.next });
    expect([...first.trades, ...second.trades].map(({ id }) => id)).toEqual(['3', '2', '1']);
    expect(second.next).toBeNull();
  });

  it('gives the last whole candles for a small limit, as it does for a large one', () => {
    const history = new MarketHistory('m');
    history.add(Array.from({ length: 100 }, (_, index) => trade(index, index * index * 30)));
    for (const before of [undefined, 1, 60_000, 61_000]) {
      const candles = (limit) => history.candles({ interval: '15s', limit, before });
      for (const limit of [1, 2, 3]) expect(candles(limit)).toEqual(candles(1000).slice(-limit));
    }
  });

  it('rolls candles up to any interval', () => {
    const history = new MarketHistory('m');
    history.add([trade(1, 0), trade(3, 61_000), trade(2, 299_999), trade(4, 300_000)]);
    expect(history.candles({ interval: '5m', limit: 10, before: 300_000 })).toEqual([
      { time: 0, open: '101', high: '103', low: '101', close: '102', volume: '0.3' },
    ]);
  });

  it('stores a bounded number of rows however long it runs, and loads them again', async () => {
    const journal = new MemoryJournal();
    const history = new MarketHistory('m');
    for (let index = 0; index < 6000; index++) {
      history.add([trade(index, index * 3_600_000)]);
      if (index % 100 === 99)
        await journal.commit({ ...new Batch().toCommit(0), series: history.takeUnsaved() });
    }
    const lengths = await Promise.all(
      ['trades', '1s', '1m', '1h'].map(async (name) => (await journal.series('m', name)).length),
    );
    expect(lengths).toEqual([2000, 3600, 2880, 2160]);

    const loaded = new MarketHistory('m');
    await loaded.load(journal);
    expect(loaded.tradePage({ limit: 5 })).toEqual(history.tradePage({ limit: 5 }));
    expect(loaded.day(5999 * 3_600_000)).toEqual(
      jasmine.objectContaining({ open: '6076', high: '6099', low: '6076', volume: '2.4' }),
    );
  });
});
