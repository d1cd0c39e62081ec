import { map, of } from 'rxjs';
import { marbles, snapshot, updateFrame } from '../../testing/fake-backend';
import { BookFeed } from './book-feed';
import { feedOver } from './testing/feed-over';

const bid = (seq, price) => updateFrame('book:m', seq, { status: 'live', bids: [[price, '1']], asks: [] });
const events = {
  s: snapshot('book:m', 1, { status: 'live', bids: [['1', '1']], asks: [['9', '1']] }),
  2: bid(2, '2'),
  3: bid(3, '3'),
  4: bid(4, '4'),
  c: bid(2, '9'),
  b: bid(2, 'nonsense'),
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
    marbles(({ cold, expectObservable }) => {
      const feed = feedOver(BookFeed, cold('-s23---4', events));
      expectObservable(watch(feed)).toBe('   e1---3------4', views);
    });
  });

  it('projects only what it paints', () => {
    const project = jasmine.createSpy('project');
    marbles(({ cold }) => feedOver(BookFeed, cold('-s234', events)).watch('m', project).subscribe());
    expect(project).toHaveBeenCalledTimes(3);
  });

  it('paints on animation frames at an interval of zero, and only the latest state after a long wait', () => {
    marbles(({ animate, cold, expectObservable }) => {
      animate('---x 60s x');
      expectObservable(watch(feedOver(BookFeed, cold('-s2-34', events), of(0)))).toBe('e1-2 60s 4', views);
    });
  });

  it('does not lose a waiting state when the interval changes', () => {
    marbles(({ cold, expectObservable }) => {
      const feed = feedOver(BookFeed, cold('-s2', events), cold('a--b', { a: 300, b: 2 }));
      expectObservable(watch(feed)).toBe('e1---2', views);
    });
  });

  it('turns stale at once, and stays stale until it has caught up', () => {
    marbles(({ cold, expectObservable }) => {
      const feed = feedOver(BookFeed, cold('-sx2---r', events));
      expectObservable(watch(feed)).toBe('   e1a--b-2', {
        ...views,
        a: 'stale 1 Down.',
        b: 'stale 2,1 Down.',
      });
    });
  });

  it("passes on the server's own doubt at once", () => {
    marbles(({ cold, expectObservable }) => {
      expectObservable(watch(feedOver(BookFeed, cold('-sv', events)))).toBe('e1a', {
        ...views,
        a: 'stale 1 Bad checksum.',
      });
    });
  });

  const faults = { c: 'stale 9,1 The book is crossed.', b: jasmine.stringMatching(/^stale 1 .*"nonsense"/) };
  for (const [marble, a] of Object.entries(faults)) {
    it(`turns stale and fetches the book again after ${marble === 'c' ? 'it crosses' : 'an unreadable level'}`, () => {
      marbles(({ cold, expectObservable }) => {
        const feed = feedOver(BookFeed, cold(`-s${marble}`, events));
        expectObservable(watch(feed), '^ 503ms !').toBe('e1a 500ms 1', { ...views, a });
      });
    });
  }

  it('shares one book with a late watcher, and forgets it when the last one leaves', () => {
    marbles(({ cold, expectObservable, expectSubscriptions }) => {
      const channel = cold('-s2', events);
      const feed = feedOver(BookFeed, channel);
      expectObservable(watch(feed), '^---!').toBe('e1', views);
      expectObservable(watch(feed), '---^-!').toBe('---2', views);
      expectObservable(watch(feed), '-------^-!').toBe('-------e1', views);
      expectSubscriptions(channel.subscriptions).toBe(['^----!', '-------^-!']);
    });
  });
});
