import {
  asyncScheduler,
  concatWith,
  defer,
  ignoreElements,
  interval,
  merge,
  takeUntil,
  tap,
  throwError,
  type MonoTypeOperatorFunction,
  type Observable,
} from 'rxjs';
import { HEARTBEAT_MS } from '../../../protocol/frames';

/** Three heartbeats missed. */
const SILENCE_MS = 3.5 * HEARTBEAT_MS;
const SILENCE_CHECK_MS = 500;

/** A stream is never finished, so a clean close is a failure like any other. */
export function failOnClose<T>(): MonoTypeOperatorFunction<T> {
  return concatWith(throwError(() => new Error('The connection to the server was lost.')));
}

/**
 * Fails when nothing has arrived for `SILENCE_MS`: a half-open connection reports no close. Unlike
 * `timeout`, it sets no timer per message, and it also looks on `wakeUps`, as a hidden tab's timers stall.
 */
export function failOnSilence<T>(wakeUps: Observable<unknown>): MonoTypeOperatorFunction<T> {
  return (source) =>
    defer(() => {
      let heardAt = asyncScheduler.now();
      const checkedNow = (): number => {
        const now = asyncScheduler.now();
        // The device's clock can be set back.
        if (Math.abs(now - heardAt) >= SILENCE_MS) throw new Error('The server has gone silent.');
        return now;
      };
      const watchdog = merge(interval(SILENCE_CHECK_MS), wakeUps).pipe(tap(checkedNow), ignoreElements());
      return source.pipe(
        // What waited for a frozen tab can reach it before any timer does, and is no sign of life.
        tap(() => (heardAt = checkedNow())),
        takeUntil(watchdog),
      );
    });
}
