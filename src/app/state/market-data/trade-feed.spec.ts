import { map, of } from 'rxjs';
import { marbles, snapshot, updateFrame } from '../../testing/fake-backend';
import { TRADE_BACKLOG } from './recent-trades';
import { feedOver } from './testing/feed-over';
import { SHORTEST_BATCH_MS, TradeFeed } from './trade-feed';

const trades = (numbers) => ({
  trades: numbers.map((n) => ({ id: `t${n}`, time: n, price: '1', size: '1', side: 'buy' })),
});
const recent = (numbers, more = {}) => snapshot('trades:m', 1, trades(numbers), more);
const added = (...numbers) => updateFrame('trades:m', 2, trades(numbers));

function watch(feed) {
  return feed
    .watch('m')
    .pipe(
      map(
        ({ trades, reset, gap }) =>
          `${reset ? 'reset ' : ''}${gap ? 'gap ' : ''}${trades.map(({ time }) => time)}`,
      ),
    );
}

describe('TradeFeed', () => {
  function expectBatches(marble, events, expected, batches) {
    marbles(({ cold, expectObservable }) => {
      expectObservable(watch(feedOver(TradeFeed, cold(marble, events)))).toBe(expected, batches);
    });
  }

  it('starts at once with a reset, even an empty one, then batches every trade', () => {
    const events = { s: recent([]), a: added(1), b: added(2, 3), c: added(4) };
    expectBatches('sab----c', events, 'a----b------c', { a: 'reset ', b: '1,2,3', c: '4' });
  });

  it('batches trades even when the book paints on every frame', () => {
    marbles(({ cold, expectObservable }) => {
      const feed = feedOver(TradeFeed, cold('sab', { s: recent([]), a: added(1), b: added(2) }), of(0));
      expectObservable(watch(feed)).toBe(`a ${SHORTEST_BATCH_MS - 1}ms b`, { a: 'reset ', b: '1,2' });
    });
  });

  it('repeats no trade when a reconnect brings an overlapping snapshot', () => {
    const events = {
      s: recent([1, 2]),
      x: { type: 'interrupted', reason: '' },
      t: recent([1, 2, 3], { gap: true }),
    };
    expectBatches('sxt----t', events, 'a----b', { a: 'reset 1,2', b: '3' });
  });

  it('marks exactly where trades were missed', () => {
    const events = { s: recent([1]), a: added(2), t: recent([8, 9]) };
    expectBatches('sat', events, 'a----(bc)', { a: 'reset 1', b: '2', c: 'gap 8,9' });
  });

  it('starts over when a restarted server tells a different history', () => {
    expectBatches('st', { s: recent([1, 2, 3]), t: recent([1, 2], { epoch: 'new' }) }, 'a----b', {
      a: 'reset 1,2,3',
      b: 'reset 1,2',
    });
  });

  it('gives a late watcher what has been seen so far', () => {
    marbles(({ cold, expectObservable }) => {
      const feed = feedOver(TradeFeed, cold('sa', { s: recent([1]), a: added(2) }));
      feed.watch('m').subscribe();
      expectObservable(watch(feed), '---^').toBe('---a', { a: 'reset 1,2' });
    });
  });

  it('keeps only the newest trades for a hidden tab, and says so', () => {
    marbles(({ cold, expectObservable }) => {
      // Its timers fire once a minute.
      const flood = added(...Array.from({ length: 3 * TRADE_BACKLOG }, (_, index) => index + 1));
      const batches = feedOver(TradeFeed, cold('sf', { s: recent([]), f: flood }), of(60_000)).watch('m');
      expectObservable(
        batches.pipe(map(({ trades, gap }) => [trades.length, trades.at(-1)?.time, gap])),
      ).toBe('a 59999ms b', {
        a: [0, undefined, false],
        b: [TRADE_BACKLOG, 3 * TRADE_BACKLOG, true],
      });
    });
  });
});
