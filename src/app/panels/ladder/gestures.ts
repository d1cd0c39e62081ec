import {
  distinctUntilChanged,
  filter,
  map,
  type MonoTypeOperatorFunction,
  type Observable,
  type OperatorFunction,
  pairwise,
  pipe,
  scan,
  skipWhile,
  startWith,
  takeWhile,
} from 'rxjs';
import type { DragStep } from '../../shared/rx/drag';
import { DOUBLE_CLICK_MS } from '../../shared/rx/once-per-gesture';

/** How far, in pixels, a hand wanders while it means to stay still. */
export const WOBBLE = 8;

type Point = Pick<PointerEvent, 'clientX' | 'clientY'>;

function distance(a: Point, b: Point): number {
  return Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
}

/** The release of a press that never strayed beyond `reach`. Sliding away, like Escape, calls it off. */
export function asClick(down: Point, reach: number): MonoTypeOperatorFunction<DragStep> {
  return pipe(
    takeWhile((step) => step.type !== 'abort' && distance(down, step.event) <= reach),
    filter((step) => step.type === 'commit'),
  );
}

/** The steps of a press from when it has clearly begun to move. */
export function asDrag(down: Point): MonoTypeOperatorFunction<DragStep> {
  return skipWhile((step) => step.type === 'abort' || distance(down, step.event) <= WOBBLE);
}

/** How many rows each move of a finger scrolls by. Pulling down brings higher prices into view. */
export function asPan(down: Point, rowHeight: number): OperatorFunction<DragStep, number> {
  return pipe(
    filter((step) => step.type !== 'abort'),
    map(({ event }) => event.clientY),
    startWith(down.clientY),
    pairwise(),
    map(([before, after]) => (after - before) / rowHeight),
    wholeRows(),
  );
}

/** Turns fractions of a row into whole rows, keeping the remainder so that a slow trackpad still scrolls. */
export function wholeRows(): MonoTypeOperatorFunction<number> {
  return (fractions: Observable<number>) =>
    fractions.pipe(
      scan((owed, rows) => (owed % 1) + rows, 0),
      map(Math.trunc),
      filter((rows) => rows !== 0),
    );
}

/** Drops the second half of a double click, even one that slips on to the next row. */
export function withoutDoubleClicks<
  Press extends { readonly at: PointerEvent },
>(): MonoTypeOperatorFunction<Press> {
  return distinctUntilChanged(
    ({ at: first }, { at: second }) =>
      second.button === first.button &&
      second.timeStamp - first.timeStamp < DOUBLE_CLICK_MS &&
      distance(first, second) <= (second.pointerType === 'touch' ? 2 * WOBBLE : WOBBLE),
  );
}
