import { cold } from 'jasmine-marbles';
import { map, of } from 'rxjs';
import { snapshot, updateFrame } from '../../testing/fake-backend';
import { during, inVirtualTime } from '../../testing/marbles';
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
  it('starts at once with a reset, even an empty one, then batches every trade', () => {
    inVirtualTime(() => {
      const channel = cold('sab----c', { s: recent([]), a: added(1), b: added(2, 3), c: added(4) });
      const batches = cold('x----y------z', { x: 'reset ', y: '1,2,3', z: '4' });

      expect(watch(feedOver(TradeFeed, channel))).toBeObservable(batches);
    });
  });

  it('batches trades even when the book paints on every frame', () => {
    inVirtualTime(() => {
      const channel = cold('sab', { s: recent([]), a: added(1), b: added(2) });
      const batches = cold(`x ${SHORTEST_BATCH_MS - 1}ms y`, { x: 'reset ', y: '1,2' });

      expect(watch(feedOver(TradeFeed, channel, of(0)))).toBeObservable(batches);
    });
  });

  it('repeats no trade when a reconnect brings an overlapping snapshot', () => {
    inVirtualTime(() => {
      const i = { type: 'interrupted', reason: '' };
      const channel = cold('sit----t', { s: recent([1, 2]), i, t: recent([1, 2, 3], { gap: true }) });
      const batches = cold('x----y', { x: 'reset 1,2', y: '3' });

      expect(watch(feedOver(TradeFeed, channel))).toBeObservable(batches);
    });
  });

  it('marks exactly where trades were missed', () => {
    inVirtualTime(() => {
      const channel = cold('sat', { s: recent([1]), a: added(2), t: recent([8, 9]) });
      const batches = cold('x----(yz)', { x: 'reset 1', y: '2', z: 'gap 8,9' });

      expect(watch(feedOver(TradeFeed, channel))).toBeObservable(batches);
    });
  });

  it('starts over when a restarted server tells a different history', () => {
    inVirtualTime(() => {
      const channel = cold('st', { s: recent([1, 2, 3]), t: recent([1, 2], { epoch: 'new' }) });
      const batches = cold('x----y', { x: 'reset 1,2,3', y: 'reset 1,2' });

      expect(watch(feedOver(TradeFeed, channel))).toBeObservable(batches);
    });
  });

  it('gives a late watcher what has been seen so far', () => {
    inVirtualTime(() => {
      const channel = cold('sa', { s: recent([1]), a: added(2) });
      const late = '        ---^';
      const batches = cold('---x', { x: 'reset 1,2' });

      const feed = feedOver(TradeFeed, channel);
      feed.watch('m').subscribe();
      expect(during(late, watch(feed))).toBeObservable(batches);
    });
  });

  it('keeps only the newest trades for a hidden tab, whose timers fire once a minute, and says so', () => {
    inVirtualTime(() => {
      const flood = added(...Array.from({ length: 3 * TRADE_BACKLOG }, (_, index) => index + 1));
      const channel = cold('sf', { s: recent([]), f: flood });
      const batches = cold('x 59999ms y', {
        x: { count: 0, newest: undefined, gap: false },
        y: { count: TRADE_BACKLOG, newest: 3 * TRADE_BACKLOG, gap: true },
      });

      const outline = map(({ trades, gap }) => ({ count: trades.length, newest: trades.at(-1)?.time, gap }));
      expect(feedOver(TradeFeed, channel, of(60_000)).watch('m').pipe(outline)).toBeObservable(batches);
    });
  });
});
