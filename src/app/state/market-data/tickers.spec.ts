import { map } from 'rxjs';
import { marbles, snapshot, updateFrame } from '../../testing/fake-backend';
import { feedOver } from './testing/feed-over';
import { Tickers } from './tickers';

describe('Tickers', () => {
  it('merges updates, and shows every ticker as stale while the channel is behind', () => {
    marbles(({ cold, expectObservable }) => {
      const ticker = (market, last) => ({ market, last, status: 'live' });
      const events = {
        s: snapshot('tickers', 1, { tickers: [ticker('a', '1'), ticker('b', '2')] }),
        u: updateFrame('tickers', 2, { tickers: [ticker('b', '3')] }),
        x: { type: 'interrupted', reason: 'Down.' },
        r: { type: 'resumed' },
      };
      const { byMarket } = feedOver(Tickers, cold('su-----x-r', events));
      const looks = cold('------l-l-l').pipe(
        map(() => [...byMarket().values()].map(({ last, status }) => `${last} ${status}`)),
      );
      expectObservable(looks).toBe('------a-b-a', { a: ['1 live', '3 live'], b: ['1 stale', '3 stale'] });
    });
  });
});
