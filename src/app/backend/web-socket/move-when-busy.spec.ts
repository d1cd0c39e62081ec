import { concat, EMPTY, filter, interval, map, of, take, throwError, timer } from 'rxjs';
import { marbles } from '../../testing/fake-backend';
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
    marbles(({ cold, expectObservable, expectSubscriptions }) => {
      const standIn = cold('s', { s: of('w') });
      const source = concat(every(1, 6, 'x'.repeat(1_000_000)), every(BUSY_WINDOW_MS / 100, 400));
      expectObservable(moved(source, standIn)).toBe(`${6 + 4 * BUSY_WINDOW_MS}ms |`);
      expectSubscriptions(standIn.subscriptions).toBe([]);
    });
  });

  it('runs on until the stand-in is ready, and then ends with that', () => {
    marbles(({ cold, expectObservable, expectSubscriptions }) => {
      const tail = cold('-p---p');
      const standIn = cold('---s', { s: cold('-w-|') });
      expectObservable(moved(concat(every(1, BUSY_LOAD), tail), standIn)).toBe(`${BUSY_LOAD}ms -p--w-|`);
      expectSubscriptions(tail.subscriptions).toBe(`${BUSY_LOAD}ms ^--!`);
      expectSubscriptions(standIn.subscriptions).toBe(`${BUSY_LOAD}ms ^-----!`);
    });
  });

  it('moves sooner for long messages', () => {
    marbles(({ expectObservable }) => {
      const source = every(1, BUSY_LOAD, 'x'.repeat(9000));
      expectObservable(moved(source, of(of('w')))).toBe(`${BUSY_LOAD / 10}ms (w|)`);
    });
  });

  it('stays for good when there is no stand-in, and passes on a failure', () => {
    marbles(({ expectObservable }) => {
      const source = concat(
        every(1, BUSY_LOAD),
        timer(5).pipe(map(() => 'p')),
        throwError(() => 'error'),
      );
      expectObservable(moved(source, EMPTY)).toBe(`${BUSY_LOAD + 5}ms (p#)`);
    });
  });
});
