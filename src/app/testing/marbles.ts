import { TestBed } from '@angular/core/testing';
import { getTestScheduler, initTestScheduler } from 'jasmine-marbles';
import { asyncScheduler, distinctUntilChanged, interval, map, observeOn, startWith, takeWhile } from 'rxjs';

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
