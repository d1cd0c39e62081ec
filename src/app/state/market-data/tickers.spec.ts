import { cold } from 'jasmine-marbles';
import { map } from 'rxjs';
import { snapshot, updateFrame } from '../../testing/fake-backend';
import { inVirtualTime } from '../../testing/marbles';
import { feedOver } from './testing/feed-over';
import { Tickers } from './tickers';

const ticker = (market, last) => ({ market, last, status: 'live' });
const events = {
  s: snapshot('tickers', 1, { tickers: [ticker('a', '1'), ticker('b', '2')] }),
  u: updateFrame('tickers', 2, { tickers: [ticker('b', '3')] }),
  x: { type: 'interrupted', reason: 'Down.' },
  r: { type: 'resumed' },
};

describe('Tickers', () => {
  it('merges updates, and shows every ticker as stale while the channel is behind', () => {
    inVirtualTime(() => {
      const channel = cold(' su-----x-r', events);
      const looks = cold('   ------l-l-l');
      const expected = cold('------a-b-a', { a: ['1 live', '3 live'], b: ['1 stale', '3 stale'] });

      const { byMarket } = feedOver(Tickers, channel);
      const read = () => [...byMarket().values()].map(({ last, status }) => `${last} ${status}`);
      expect(looks.pipe(map(read))).toBeObservable(expected);
    });
  });
});
