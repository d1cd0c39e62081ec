import { cold } from 'jasmine-marbles';
import { map, of } from 'rxjs';
import { snapshot, updateFrame } from '../../testing/fake-backend';
import { during, expectTogether, inVirtualTime } from '../../testing/marbles';
import { BookFeed } from './book-feed';
import { feedOver } from './testing/feed-over';

const bid = (seq, price) => updateFrame('book:m', seq, { status: 'live', bids: [[price, '1']], asks: [] });
const events = {
  s: snapshot('book:m', 1, { status: 'live', bids: [['1', '1']], asks: [['9', '1']] }),
  2: bid(2, '2'),
  3: bid(3, '3'),
  4: bid(4, '4'),
  x: { type: 'interrupted', reason: 'Down.' },
  r: { type: 'resumed' },
  v: updateFrame('book:m', 2, { status: 'stale', reason: 'Bad checksum.', bids: [], asks: [] }),
};
const views = { e: 'syncing ', 1: 'live 1', 2: 'live 2,1', 3: 'live 3,2,1', 4: 'live 4,3,2,1' };

function watch(feed) {
  return feed
    .watch('m', (book) => book.bids.top().map(([price]) => price))
    .pipe(map(({ status, reason, view }) => `${status} ${view}${reason ? ` ${reason}` : ''}`));
}

describe('BookFeed', () => {
  it('applies every delta, paints once per interval, and always paints the last state', () => {
    inVirtualTime(() => {
      const channel = cold('-s23---4', events);
      const painted = cold('e1---3------4', views);

      expect(watch(feedOver(BookFeed, channel))).toBeObservable(painted);
    });
  });

  it('projects only what it paints', () => {
    inVirtualTime(() => {
      const channel = cold('-s234', events);
      const painted = cold('pp---p', { p: jasmine.anything() });

      const project = jasmine.createSpy('project');
      expect(feedOver(BookFeed, channel).watch('m', project)).toBeObservable(painted);
      expect(project).toHaveBeenCalledTimes(3);
    });
  });

  it('paints on animation frames at an interval of zero, and only the latest state after a long wait', () => {
    inVirtualTime(({ animate }) => {
      const channel = cold('-s2-34', events);
      animate('             ---x 60s x');
      const painted = cold('e1-2 60s 4', views);

      expect(watch(feedOver(BookFeed, channel, of(0)))).toBeObservable(painted);
    });
  });

  it('does not lose a waiting state when the interval changes', () => {
    inVirtualTime(() => {
      const channel = cold('  -s2', events);
      const intervals = cold('a--b', { a: 300, b: 2 });
      const painted = cold('  e1---2', views);

      expect(watch(feedOver(BookFeed, channel, intervals))).toBeObservable(painted);
    });
  });

  it('turns stale at once, and stays stale until it has caught up', () => {
    inVirtualTime(() => {
      const channel = cold('-sx2---r', events);
      const painted = cold('e1a--b-2', { ...views, a: 'stale 1 Down.', b: 'stale 2,1 Down.' });

      expect(watch(feedOver(BookFeed, channel))).toBeObservable(painted);
    });
  });

  it("passes on the server's own doubt at once", () => {
    inVirtualTime(() => {
      const channel = cold('-sv', events);
      const painted = cold('e1a', { ...views, a: 'stale 1 Bad checksum.' });

      expect(watch(feedOver(BookFeed, channel))).toBeObservable(painted);
    });
  });

  for (const [fault, f, stale] of [
    ['it crosses', bid(2, '9'), 'stale 9,1 The book is crossed.'],
    ['an unreadable level', bid(2, 'nonsense'), jasmine.stringMatching(/^stale 1 .*"nonsense"/)],
  ]) {
    it(`turns stale and fetches the book again after ${fault}`, () => {
      inVirtualTime(() => {
        const channel = cold('-sf', { ...events, f });
        const painted = cold('e1a 500ms 1', { ...views, a: stale });

        expect(during('^ 503ms !', watch(feedOver(BookFeed, channel)))).toBeObservable(painted);
      });
    });
  }

  it('shares one book with a late watcher, and forgets it when the last one leaves', () => {
    inVirtualTime(() => {
      const channel = cold(' -s2', events);
      const first = '        ^---!';
      const toFirst = cold(' e1', views);
      const second = '       ---^-!';
      const toSecond = cold('---2', views);
      const third = '        -------^-!';
      const toThird = cold(' -------e1', views);

      const book = watch(feedOver(BookFeed, channel));
      expectTogether(
        [during(first, book), toFirst],
        [during(second, book), toSecond],
        [during(third, book), toThird],
      );
      expect(channel).toHaveSubscriptions(['^----!', '-------^-!']);
    });
  });
});
