import { distinctUntilChanged, take } from 'rxjs';
import { marbles } from '../../testing/fake-backend';
import { FAST_UPDATES, isFastMarket, LOOK_MS } from './is-fast-market';

describe('isFastMarket', () => {
  it('holds only while the sequence climbs fast, and not for the first number seen', () => {
    const seqs = [undefined, 5000, 5000 + FAST_UPDATES, 5001 + 2 * FAST_UPDATES, 5002 + 2 * FAST_UPDATES];
    marbles(({ expectObservable }) => {
      const fast = isFastMarket(() => seqs.shift()).pipe(distinctUntilChanged(), take(3));
      expectObservable(fast).toBe(`n ${4 * LOOK_MS - 1}ms y ${LOOK_MS - 1}ms (n|)`, { n: false, y: true });
    });
  });
});
