import {
  buffer,
  connect,
  filter,
  merge,
  repeat,
  skip,
  switchMap,
  take,
  timer,
  type Observable,
  type OperatorFunction,
} from 'rxjs';

export interface BatchLimits {
  readonly count: number;
  /** Counted from a batch's first value, so no timer runs while there is nothing to send. */
  readonly waitMs: number;
  readonly flushes: Observable<unknown>;
}

/** Gathers values until there are `count`, the first has waited `waitMs`, or `flushes` emits. Never empty. */
export function batch<T>({ count, waitMs, flushes }: BatchLimits): OperatorFunction<T, T[]> {
  return connect((values) => {
    const full = values.pipe(skip(count - 1));
    const overdue = values.pipe(
      take(1),
      switchMap(() => timer(waitMs)),
    );
    return values.pipe(
      buffer(merge(full, overdue, flushes).pipe(take(1), repeat())),
      filter((gathered) => gathered.length > 0),
    );
  });
}
