import { concatMap, connect, filter, race, throttle, timer, type MonoTypeOperatorFunction } from 'rxjs';
import { idle } from './idle';
import type { Turns } from './turns';

export interface Pace {
  /** The least time between two states. */
  readonly restMs: number;
  /** How much longer a state may wait for the browser to have time to spare. */
  readonly patienceMs: number;
}

/** For what is read. The rest is under the default paint interval, so it adds no wait to that. */
export const READING_PACE: Pace = { restMs: 80, patienceMs: 170 };
/** For what is aimed at. */
export const AIMING_PACE: Pace = { restMs: 40, patienceMs: 40 };

/**
 * Thins a panel's states, the more so on a busy machine, so that the order book and input keep every frame.
 * A state after a calm passes at once, as does a change of status, and the last one always gets through.
 */
export function giveWay<State>(
  turns: Pick<Turns, 'next'>,
  { restMs, patienceMs }: Pace,
  statusOf: (state: State) => unknown = () => undefined,
): MonoTypeOperatorFunction<State> {
  return connect((states) =>
    states.pipe(
      throttle(
        (shown) =>
          race(
            timer(restMs).pipe(
              concatMap(() => idle(patienceMs)),
              concatMap(() => turns.next),
            ),
            states.pipe(filter((state) => statusOf(state) !== statusOf(shown))),
          ),
        { leading: true, trailing: true },
      ),
    ),
  );
}
