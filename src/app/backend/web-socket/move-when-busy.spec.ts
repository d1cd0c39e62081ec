import { cold } from 'jasmine-marbles';
import { concat, EMPTY, filter, interval, map, of, take } from 'rxjs';
import { inVirtualTime, lifetime } from '../../testing/marbles';
import { BUSY_LOAD, BUSY_WINDOW_MS, moveWhenBusy } from './move-when-busy';

const every = (ms, count, text = '') =>
  interval(ms).pipe(
    take(count),
    map(() => text),
  );
const moved = (source, standIn) =>
  source.pipe(
    moveWhenBusy(standIn),
    filter((text) => text.length === 1),
  );

describe('moveWhenBusy', () => {
  it('stays, and ends with the source, at an ordinary rate or after a few large snapshots', () => {
    inVirtualTime(() => {
      const source = concat(every(1, 6, 'x'.repeat(1_000_000)), every(BUSY_WINDOW_MS / 100, 400));
      const standIn = cold('s', { s: of('w') });

      expect(moved(source, standIn)).toBeObservable(cold(`${6 + 4 * BUSY_WINDOW_MS}ms |`));
      expect(standIn).toHaveSubscriptions([]);
    });
  });

  it('runs on until the stand-in is ready, and then ends with that', () => {
    inVirtualTime(() => {
      const busy = `${BUSY_LOAD}ms`;
      const onPage = cold('          -p---p');
      const inWorker = cold('           -w-|');
      const standIn = cold('         ---s', { s: inWorker });
      const expected = cold(`${busy} -p--w-|`);
      const pageIsRead = `   ${busy} ^--!`;
      const workerRuns = `   ${busy} ^-----!`;

      expect(moved(concat(every(1, BUSY_LOAD), onPage), standIn)).toBeObservable(expected);
      expect(onPage).toHaveSubscriptions(lifetime(pageIsRead));
      expect(standIn).toHaveSubscriptions(lifetime(workerRuns));
    });
  });

  it('moves sooner for long messages', () => {
    inVirtualTime(() => {
      const source = every(1, BUSY_LOAD, 'x'.repeat(9000));

      expect(moved(source, of(of('w')))).toBeObservable(cold(`${BUSY_LOAD / 10}ms (w|)`));
    });
  });

  it('stays for good when there is no stand-in, and passes on a failure', () => {
    inVirtualTime(() => {
      const onPage = cold('                 -----(p#)');
      const expected = cold(`${BUSY_LOAD}ms -----(p#)`);

      expect(moved(concat(every(1, BUSY_LOAD), onPage), EMPTY)).toBeObservable(expected);
    });
  });
});
