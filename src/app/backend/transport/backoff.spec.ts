import { problem, ProblemError } from '../../../protocol/problem';
import { backoffDelay } from './backoff';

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
