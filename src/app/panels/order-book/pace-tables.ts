import {
  connect,
  distinctUntilChanged,
  interval,
  map,
  of,
  pairwise,
  ReplaySubject,
  startWith,
  switchMap,
  withLatestFrom,
  type MonoTypeOperatorFunction,
  type Observable,
} from 'rxjs';
import type { PaintScheduler } from '../../shared/rx/paint-scheduler';
import { paintWhenIdle } from '../../shared/rx/paint-when-idle';
import type { BookPaint } from '../../state/market-data/book-feed';
import type { VisibleBook } from './book-view';

/** From this paint interval up, there is time to lay out the text on every paint. */
const UNHURRIED_PAINT_MS = 100;
/** Laying out text costs several times what drawing it does, and nobody can listen faster than this. */
const TEXT_REST_MS = 800;
/** A market is fast with more than this many updates between two looks: 32 a second. */
const FAST_UPDATES = 8;
const LOOK_MS = 250;

type Paint = BookPaint<VisibleBook>;

/**
 * Chooses the paints that the book's tables follow. That is all of them, except in a fast market at a short
 * paint interval. Even then, a new status or number of rows does not wait.
 */
export function paceTables(
  paintIntervals: Observable<number>,
  scheduler: Pick<PaintScheduler, 'nextTurn'>,
): MonoTypeOperatorFunction<Paint> {
  return connect(
    (paints) =>
      paintIntervals.pipe(
        switchMap((ms) => (ms < UNHURRIED_PAINT_MS ? isFastMarket(paints) : of(false))),
        distinctUntilChanged(),
        switchMap((fast) => (fast ? paints.pipe(paintWhenIdle(scheduler, TEXT_REST_MS, outlineOf)) : paints)),
        distinctUntilChanged(),
      ),
    // The replay hands over a paint that was waiting when the market calmed.
    { connector: () => new ReplaySubject<Paint>(1) },
  );
}

/** It counts updates, not paints: a page that is short of time paints less often. */
function isFastMarket(paints: Observable<Paint>): Observable<boolean> {
  return interval(LOOK_MS).pipe(
    withLatestFrom(paints, (_, { seq }) => seq),
    pairwise(),
    map(([before, now]) => now - before > FAST_UPDATES),
    startWith(false),
  );
}

function outlineOf({ status, view }: Paint): string {
  return [status, view.bids.length, view.asks.length].join();
}
