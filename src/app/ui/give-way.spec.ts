import { TestScheduler } from 'rxjs/testing';
import { of, timer } from 'rxjs';
import { giveWay } from './give-way';

const PACE = { restMs: 3, patienceMs: 5 };

/** Capitals have another status than small letters. The browser has spare time `idleAfter` ms after it is asked. */
function expectPaced(idleAfter, input, output, next = of(0)) {
  const waits = [];
  spyOn(window, 'requestIdleCallback').and.callFake((callback, { timeout }) =>
    waits.push(timer(Math.min(idleAfter, timeout)).subscribe(callback)),
  );
  spyOn(window, 'cancelIdleCallback').and.callFake((request) => waits[request - 1].unsubscribe());
  new TestScheduler((actual, expected) => expect(actual).toEqual(expected)).run(
    ({ hot, expectObservable }) => {
      expectObservable(hot(input).pipe(giveWay({ next }, PACE, (state) => state < 'a'))).toBe(output);
    },
  );
}

describe('giveWay', () => {
  it('passes a state after a calm at once, and the last of a burst after a rest', () => {
    expectPaced(1, 'abc-------d', 'a---c-----d');
  });

  it('waits longer on a busy machine, but not beyond its patience', () => {
    expectPaced(Infinity, 'abc', 'a-------c');
  });

  it('waits for its turn after that', () => {
    expectPaced(1, 'abc', 'a-----c', timer(2));
  });

  it('never holds back a change of status', () => {
    expectPaced(Infinity, 'abCD', 'a-C-------D');
  });
});
