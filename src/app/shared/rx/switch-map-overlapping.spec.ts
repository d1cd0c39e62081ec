import { map, share } from 'rxjs';
import { TestScheduler } from 'rxjs/testing';
import { switchMapOverlapping } from './switch-map-overlapping';

describe('switchMapOverlapping', () => {
  it('switches views without restarting the source that they share', () => {
    const scheduler = new TestScheduler((actual, expected) => expect(actual).toEqual(expected));
    scheduler.run(({ cold, hot, expectObservable, expectSubscriptions }) => {
      const source = cold('-x-x-x-x');
      const shared = source.pipe(share());
      const views = hot('a---b').pipe(switchMapOverlapping((view) => shared.pipe(map(() => view))));
      expectObservable(views, '^-------!').toBe('-a-a-b-b');
      expectSubscriptions(source.subscriptions).toBe('^-------!');
    });
  });
});
