import { connect, mergeMap, type Observable, type OperatorFunction, takeUntil } from 'rxjs';

/**
 * Like `switchMap`, but joins the new stream before it leaves the old one. Two views of one shared book
 * then never leave it without a subscriber, which would drop it and fetch it again.
 */
export function switchMapOverlapping<Value, Result>(
  project: (value: Value) => Observable<Result>,
): OperatorFunction<Value, Result> {
  return connect((values) => values.pipe(mergeMap((value) => project(value).pipe(takeUntil(values)))));
}
