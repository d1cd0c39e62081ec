import { cold, hot } from 'jasmine-marbles';
import { defer } from 'rxjs';
import { problem, ProblemError } from '../../../protocol/problem';
import { removeJitter } from '../../testing/fake-backend';
import { inVirtualTime } from '../../testing/marbles';
import { backoffDelay, retryUntilAnswered, retryWithBackoff } from './backoff';

/** Plays the next attempt each time it is subscribed to. */
const inTurn = (...attempts) => defer(() => attempts.shift());
const refusal = (...details) => new ProblemError(problem(...details));

describe('backoffDelay', () => {
  it('doubles up to a cap, less up to half for jitter', () => {
    const delays = (random) =>
      [1, 2, 4, 5000].map((failures) => backoffDelay(failures, new Error(), () => random));
    expect(delays(0)).toEqual([250, 500, 2000, 2000]);
    expect(delays(1)).toEqual([125, 250, 1000, 1000]);
  });

  it('waits as long as the server asks, up to a minute', () => {
    const delay = (seconds) =>
      backoffDelay(1, new ProblemError(problem('rate_limited', 'Wait.', seconds)), () => 0);
    expect([delay(7), delay(86_400)]).toEqual([7000, 60_000]);
  });
});

describe('retryWithBackoff', () => {
  beforeEach(removeJitter);

  it('waits twice as long after each failure in a row, up to two seconds', () => {
    inVirtualTime(() => {
      const source = inTurn(...Array(5).fill(cold('#')), cold('a'));

      expect(source.pipe(retryWithBackoff())).toBeObservable(cold('250ms 500ms 1s 2s 2s a'));
    });
  });

  it('starts again from the shortest wait after a value', () => {
    inVirtualTime(() => {
      const source = inTurn(cold('#'), cold('#'), cold('a#'), cold('b'));

      expect(source.pipe(retryWithBackoff())).toBeObservable(cold('250ms 500ms a 250ms b'));
    });
  });

  it('cuts a wait short on a wake-up', () => {
    inVirtualTime(() => {
      const failing = cold(' a-#');
      const wakeUps = hot('  -w---w');
      const working = cold('      b');
      const expected = cold('a----b');

      expect(inTurn(failing, working).pipe(retryWithBackoff(wakeUps))).toBeObservable(expected);
    });
  });
});

describe('retryUntilAnswered', () => {
  beforeEach(removeJitter);

  it("asks again after no answer, and waits out the whole of a venue's ban", () => {
    inVirtualTime(() => {
      const request = inTurn(cold('#'), cold('#', {}, refusal('unavailable', 'Banned.', 7200)), cold('(a|)'));

      expect(request.pipe(retryUntilAnswered())).toBeObservable(cold('250ms 120m (a|)'));
    });
  });

  it('gives up on a refusal that asking again cannot change', () => {
    inVirtualTime(() => {
      const verdict = refusal('unknown_market', 'No.');
      const request = cold(' --#', {}, verdict);
      const expected = cold('--#', {}, verdict);

      expect(request.pipe(retryUntilAnswered())).toBeObservable(expected);
      expect(request).toHaveSubscriptions('^-!');
    });
  });
});
