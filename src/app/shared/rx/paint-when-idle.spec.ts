import { cold, hot } from 'jasmine-marbles';
import { inVirtualTime } from '../../testing/marbles';
import { paintWhenIdle } from './paint-when-idle';

const REST_MS = 3;
/** Capitals have another status than small letters. */
const statusOf = (state) => state < 'a';

describe('paintWhenIdle', () => {
  it('passes a state after a calm at once, and the last of a burst after a rest', () => {
    inVirtualTime(() => {
      const states = hot('   abc-------d');
      const nextTurn = cold('   -(t|)');
      const expected = cold('a---c-----d');

      expect(states.pipe(paintWhenIdle({ nextTurn }, REST_MS, statusOf))).toBeObservable(expected);
    });
  });

  it('waits as long as its turn takes', () => {
    inVirtualTime(() => {
      const states = hot('   abc');
      const nextTurn = cold('   -----(t|)');
      const expected = cold('a-------c');

      expect(states.pipe(paintWhenIdle({ nextTurn }, REST_MS, statusOf))).toBeObservable(expected);
    });
  });

  it('never holds back a change of status', () => {
    inVirtualTime(() => {
      const states = hot('   abCD');
      const nextTurn = cold('     -----(t|)');
      const expected = cold('a-C-------D');

      expect(states.pipe(paintWhenIdle({ nextTurn }, REST_MS, statusOf))).toBeObservable(expected);
    });
  });
});
