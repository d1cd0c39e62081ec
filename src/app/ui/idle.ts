import { Observable, timer } from 'rxjs';

/** Emits once, when the browser has time to spare or after `patienceMs`. One that cannot tell has it now. */
export function idle(patienceMs: number): Observable<unknown> {
  if (typeof requestIdleCallback !== 'function') return timer(0);
  return new Observable((subscriber) => {
    const request = requestIdleCallback(
      () => {
        subscriber.next(undefined);
        subscriber.complete();
      },
      { timeout: patienceMs },
    );
    return () => cancelIdleCallback(request);
  });
}
