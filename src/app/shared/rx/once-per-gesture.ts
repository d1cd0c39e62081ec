import {
  exhaustMap,
  ignoreElements,
  type MonoTypeOperatorFunction,
  type Observable,
  startWith,
  takeUntil,
  timer,
} from 'rxjs';

export const DOUBLE_CLICK_MS = 400;

/** Passes a submission at once and drops its echoes. An edit shows that the next one is meant, and ends the wait. */
export function oncePerGesture<Value>(edits: Observable<unknown>): MonoTypeOperatorFunction<Value> {
  return exhaustMap((value) =>
    timer(DOUBLE_CLICK_MS).pipe(ignoreElements(), startWith(value), takeUntil(edits)),
  );
}
