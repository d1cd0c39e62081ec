import { asyncScheduler, Observable, timer } from 'rxjs';

/**
 * Emits once, when the browser has `roomMs` to spare or after `patienceMs`.
 * One that cannot tell has time now.
 */
export function idle(patienceMs: number, roomMs = 0): Observable<unknown> {
  if (typeof requestIdleCallback !== 'function') return timer(0);
  return new Observable((subscriber) => {
    const since = asyncScheduler.now();
    const look = (spell: IdleDeadline): void => {
      const timeout = patienceMs - Math.abs(asyncScheduler.now() - since);
      if (timeout > 0 && spell.timeRemaining() < roomMs) {
        request = requestIdleCallback(look, { timeout });
        return;
      }
      subscriber.next(undefined);
      subscriber.complete();
    };
    let request = requestIdleCallback(look, { timeout: patienceMs });
    return () => cancelIdleCallback(request);
  });
}
