import { timer } from 'rxjs';
import { marbles } from '../../testing/fake-backend';
import { paintWhenIdle } from './paint-when-idle';

/** Capitals have another status than small letters. A turn comes `turnAfter` ms after it is asked for. */
function expectPaced(turnAfter, input, output) {
  marbles(({ hot, expectObservable }) => {
    const paced = hot(input).pipe(paintWhenIdle({ nextTurn: timer(turnAfter) }, 3, (state) => state < 'a'));
    expectObservable(paced).toBe(output);
  });
}

describe('paintWhenIdle', () => {
  it('passes a state after a calm at once, and the last of a burst after a rest', () => {
    expectPaced(1, 'abc-------d', 'a---c-----d');
  });

  it('waits as long as its turn takes', () => {
    expectPaced(5, 'abc', 'a-------c');
  });

  it('never holds back a change of status', () => {
    expectPaced(5, 'abCD', 'a-C-------D');
  });
});
