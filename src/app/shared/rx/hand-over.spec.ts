import { map, share } from 'rxjs';
import { TestScheduler } from 'rxjs/testing';
import { handOver } from './hand-over';

describe('handOver', () => {
  it('switches views without restarting the source that they share', () => {
    const scheduler = new TestScheduler((actual, expected) => expect(actual).toEqual(expected));
    scheduler.run(({ cold, hot, expectObservable, expectSubscriptions }) => {
      const source = cold('-x-x-x-x');
      const shared = source.pipe(share());
      const views = hot('a---b').pipe(handOver((view) => shared.pipe(map(() => view))));
      expectObservable(views, '^-------!').toBe('-a-a-b-b');
      expectSubscriptions(source.subscriptions).toBe('^-------!');
    });
  });
});
