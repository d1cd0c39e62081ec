import { TestBed } from '@angular/core/testing';
import { cold, getTestScheduler, initTestScheduler } from 'jasmine-marbles';
import {
  asyncScheduler,
  distinctUntilChanged,
  interval,
  map,
  Observable,
  observeOn,
  of,
  startWith,
  takeWhile,
} from 'rxjs';
import { TestScheduler } from 'rxjs/testing';

/**
 * Runs jasmine-marbles' `cold`, `hot` and `toBeObservable` with RxJS's own timers on the same clock, which
 * starts at 0. A character of a diagram is one millisecond.
 */
export function inVirtualTime(test) {
  initTestScheduler();
  getTestScheduler().run(test);
}

/**
 * What the page shows over virtual time. It renders and calls `read` at the end of each millisecond up to
 * `lastMs`, and emits the readings that differ. Then it destroys the TestBed, whose timers would never end.
 */
export function onScreen(read, lastMs) {
  return interval(1).pipe(
    map((tick) => tick + 1),
    startWith(0),
    observeOn(asyncScheduler),
    takeWhile((ms) => ms <= lastMs || (TestBed.resetTestingModule(), false)),
    map(() => (TestBed.tick(), read())),
    distinctUntilChanged((before, after) => JSON.stringify(before) === JSON.stringify(after)),
  );
}

/** `stream`, subscribed to at the diagram's `^` and left at its `!`. For a late subscriber, or endless timers. */
export function during(diagram, stream) {
  const { subscribedFrame, unsubscribedFrame } = TestScheduler.parseMarblesAsSubscriptions(diagram, true);
  const scheduler = getTestScheduler();
  let watcher;
  // Scheduled now, so that each comes before any value of the same millisecond.
  if (subscribedFrame > 0) scheduler.schedule(() => stream.subscribe(watcher), subscribedFrame);
  if (unsubscribedFrame < Infinity) scheduler.schedule(() => watcher.unsubscribe(), unsubscribedFrame);
  return new Observable((subscriber) => {
    watcher = subscriber;
    if (subscribedFrame === 0) stream.subscribe(subscriber);
  });
}

/** A diagram with spaces or times, such as `^ 2s !`, in the dashes that `toHaveSubscriptions` reads. */
export function lifetime(diagram) {
  const { subscribedFrame, unsubscribedFrame } = TestScheduler.parseMarblesAsSubscriptions(diagram, true);
  const start = `${'-'.repeat(subscribedFrame)}^`;
  return unsubscribedFrame === Infinity ? start : `${start.padEnd(unsubscribedFrame, '-')}!`;
}

/**
 * Checks several pairs of `[stream, cold(…)]` over the same time. One `toBeObservable` runs the clock to its
 * end, so a second would start too late.
 */
export function expectTogether(...pairs) {
  const names = [...'abcdefgh'].slice(0, pairs.length);
  const diagrams = Object.fromEntries(pairs.map(([, expected], index) => [names[index], expected.source]));
  expect(of(...pairs.map(([stream]) => stream))).toBeObservable(cold(`(${names.join('')}|)`, diagrams));
}
