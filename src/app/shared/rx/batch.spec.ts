import { cold, hot } from 'jasmine-marbles';
import { NEVER } from 'rxjs';
import { inVirtualTime } from '../../testing/marbles';
import { batch } from './batch';

const limits = { count: 3, waitMs: 5, flushes: NEVER };

describe('batch', () => {
  it('flushes when full, and starts both the count and the wait afresh', () => {
    inVirtualTime(() => {
      const source = cold('  abcdefg');
      const expected = cold('--x--y-----z', { x: ['a', 'b', 'c'], y: ['d', 'e', 'f'], z: ['g'] });

      expect(source.pipe(batch(limits))).toBeObservable(expected);
    });
  });

  it('flushes once the first value has waited, however recent the last', () => {
    inVirtualTime(() => {
      const source = cold('  --a---b');
      const expected = cold('-------x', { x: ['a', 'b'] });

      expect(source.pipe(batch(limits))).toBeObservable(expected);
    });
  });

  it('flushes on demand, but never an empty batch', () => {
    inVirtualTime(() => {
      const source = cold('  -a');
      const flushes = hot('  f--f-f');
      const expected = cold('---x', { x: ['a'] });

      expect(source.pipe(batch({ ...limits, flushes }))).toBeObservable(expected);
    });
  });

  it('gives up what it holds when the source ends', () => {
    inVirtualTime(() => {
      const source = cold('  a-|');
      const expected = cold('--(x|)', { x: ['a'] });

      expect(source.pipe(batch(limits))).toBeObservable(expected);
    });
  });
});
