import { cold, hot } from 'jasmine-marbles';
import { map, share } from 'rxjs';
import { during, inVirtualTime, lifetime } from '../../testing/marbles';
import { switchMapOverlapping } from './switch-map-overlapping';

describe('switchMapOverlapping', () => {
  it('switches views without restarting the source that they share', () => {
    inVirtualTime(() => {
      const watching = '     ^-------!';
      const source = cold('  -x-x-x-x');
      const views = hot('    a---b');
      const expected = cold('-a-a-b-b');

      const shared = source.pipe(share());
      const shown = views.pipe(switchMapOverlapping((view) => shared.pipe(map(() => view))));
      expect(during(watching, shown)).toBeObservable(expected);
      expect(source).toHaveSubscriptions(lifetime(watching));
    });
  });
});
