import { inject, InjectionToken, untracked } from '@angular/core';
import { toObservable } from '@angular/core/rxjs-interop';
import {
  animationFrames,
  audit,
  auditTime,
  connect,
  defer,
  distinctUntilChanged,
  merge,
  ReplaySubject,
  startWith,
  switchMap,
  type MonoTypeOperatorFunction,
  type Observable,
} from 'rxjs';
import { Settings } from '../../shared/settings/settings';

/** The paint interval setting: at once, and on each change. */
export const PAINT_INTERVALS = new InjectionToken<Observable<number>>('PAINT_INTERVALS', {
  factory: () => {
    const { paintInterval } = inject(Settings);
    const changes = toObservable(paintInterval);
    return defer(() => changes.pipe(startWith(untracked(paintInterval)), distinctUntilChanged()));
  },
});

/**
 * Thins a stream of states, never of deltas, to one per paint interval. The last state always gets through.
 * The first state, and one whose status differs from the state before, do not wait.
 * @param frames What an interval of 0 waits for.
 */
export function throttlePaint<State>(
  intervals: Observable<number>,
  sameStatus: (before: State, after: State) => boolean = () => true,
  frames: Observable<unknown> = animationFrames(),
): MonoTypeOperatorFunction<State> {
  return connect(
    (states) => {
      const urgent = states.pipe(distinctUntilChanged(sameStatus));
      const paced = intervals.pipe(
        switchMap((ms) => states.pipe(ms === 0 ? audit(() => frames) : auditTime(ms))),
      );
      return merge(urgent, paced).pipe(distinctUntilChanged());
    },
    // The replay hands a state that was waiting under the old interval to the new one.
    { connector: () => new ReplaySubject<State>(1) },
  );
}
