import { NEVER, race, retry, throwError, timer, type MonoTypeOperatorFunction, type Observable } from 'rxjs';
import { isVerdict, problemOf } from './failures';

const FIRST_DELAY_MS = 250;
const MAX_DELAY_MS = 2000;
const MAX_RETRY_AFTER_MS = 60_000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/**
 * The wait after `failures` failures in a row. It doubles up to a cap, and is cut by up to half at random
 * so that clients do not return together. A `Retry-After` in the error is the least it will be.
 */
export function backoffDelay(failures: number, error: unknown, random: () => number): number {
  const ceiling = Math.min(MAX_DELAY_MS, FIRST_DELAY_MS * 2 ** (failures - 1));
  return Math.max(askedDelay(error, MAX_RETRY_AFTER_MS), Math.round(ceiling * (1 - random() / 2)));
}

/** Resubscribes after every error. A value resets the backoff, and `wakeUps` cuts a wait short. */
export function retryWithBackoff<T>(wakeUps: Observable<unknown> = NEVER): MonoTypeOperatorFunction<T> {
  return retry({
    resetOnSuccess: true,
    delay: (error: unknown, failures) => race(timer(backoffDelay(failures, error, Math.random)), wakeUps),
  });
}

/**
 * Repeats a request until it is answered, or refused in a way that asking again cannot change.
 * It waits out a `Retry-After` of any length, since a venue's ban can last for days.
 */
export function retryUntilAnswered<T>(): MonoTypeOperatorFunction<T> {
  return retry({
    delay: (error: unknown, failures) => {
      const problem = problemOf(error);
      return problem && isVerdict(problem)
        ? throwError(() => error)
        : timer(Math.max(backoffDelay(failures, error, Math.random), askedDelay(error, LONGEST_TIMER_MS)));
    },
  });
}

function askedDelay(error: unknown, limit: number): number {
  return Math.min(limit, (problemOf(error)?.retryAfter ?? 0) * 1000);
}
