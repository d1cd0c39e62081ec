import { cold, hot } from 'jasmine-marbles';
import { of } from 'rxjs';
import { inVirtualTime } from '../../testing/marbles';
import { throttlePaint } from './paint';

/** Capitals have another status than small letters. */
const sameStatus = (before, after) => before < 'a' === after < 'a';

describe('throttlePaint', () => {
  it('paints the first state at once, and then the latest of each interval', () => {
    inVirtualTime(() => {
      const states = hot('  abc---de-f');
      const painted = cold('a----c-----f');

      expect(states.pipe(throttlePaint(of(5)))).toBeObservable(painted);
    });
  });

  it('does not paint a lone first state twice', () => {
    inVirtualTime(() => {
      const states = hot('  a');
      const painted = cold('a');

      expect(states.pipe(throttlePaint(of(5)))).toBeObservable(painted);
    });
  });

  it('paints a change of status at once, and never an older state after it', () => {
    inVirtualTime(() => {
      const states = hot('  abC----DeF');
      const painted = cold('a-C-----eF');

      expect(states.pipe(throttlePaint(of(5), sameStatus))).toBeObservable(painted);
    });
  });

  it('paints on animation frames at an interval of zero', () => {
    inVirtualTime(() => {
      const states = hot('  abc--de');
      const frames = hot('  ---x---x---x');
      const painted = cold('a--c---e');

      expect(states.pipe(throttlePaint(of(0), sameStatus, frames))).toBeObservable(painted);
    });
  });

  it('hands a waiting state to a new interval', () => {
    inVirtualTime(() => {
      const states = hot('    ab');
      const intervals = cold('s--f', { s: 300, f: 2 });
      const painted = cold('  a----b');

      expect(states.pipe(throttlePaint(intervals))).toBeObservable(painted);
    });
  });
});
