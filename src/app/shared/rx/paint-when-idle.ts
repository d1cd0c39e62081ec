import { concatMap, connect, filter, race, throttle, timer, type MonoTypeOperatorFunction } from 'rxjs';
import type { PaintScheduler } from './paint-scheduler';

/** For what is read. */
export const READING_MS = 150;
/** For what is aimed at. */
export const AIMING_MS = 40;

/**
 * Thins a panel's states, the more so on a busy machine, so that the order book and input keep every frame.
 * A state after a calm passes at once, as does a change of status, and the last one always gets through.
 * @param restMs The least time between two states. After it, the next waits for its turn.
 */
export function paintWhenIdle<State>(
  paints: Pick<PaintScheduler, 'nextTurn'>,
  restMs: number,
  statusOf: (state: State) => unknown = () => undefined,
): MonoTypeOperatorFunction<State> {
  return connect((states) =>
    states.pipe(
      throttle(
        (shown) =>
          race(
            timer(restMs).pipe(concatMap(() => paints.nextTurn)),
            states.pipe(filter((state) => statusOf(state) !== statusOf(shown))),
          ),
        { leading: true, trailing: true },
      ),
    ),
  );
}
