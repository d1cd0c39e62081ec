import { connect, filter, map, race, tap, throttle, timer, type OperatorFunction } from 'rxjs';
import type { Book } from '../../../domain/book';
import type { Side } from '../../../domain/market-data';
import type { BookPaint } from '../../state/market-data/book-feed';
import { depthCurve, type DepthCurve } from './depth-curve';

/** Each this many levels read earn a millisecond's rest, so a deep book takes a small share of the time. */
export const LEVELS_PER_REST_MS = 40;

/** Reads the book less often the more of it is in view. A change of status does not wait. */
export function pacedCurves(
  rangeBps: number,
  swept?: Side,
): OperatorFunction<BookPaint<Book>, BookPaint<DepthCurve | undefined>> {
  return connect((states) => {
    let read = 0;
    return states.pipe(
      throttle(
        ({ status }) =>
          race(
            timer(Math.floor(read / LEVELS_PER_REST_MS)),
            states.pipe(filter((state) => state.status !== status)),
          ),
        { leading: true, trailing: true },
      ),
      map((state) => ({ ...state, view: depthCurve(state.view, rangeBps, swept) })),
      tap(({ view }) => (read = view ? view.bids.prices.length + view.asks.prices.length : 0)),
    );
  });
}
