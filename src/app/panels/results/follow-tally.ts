import { map, mergeScan, type Observable, toArray } from 'rxjs';
import type { Fill } from '../../../protocol/account';
import { type Pager, pagesBack } from '../../state/trading/pages';
import { addFills, emptyTally, type Tally } from './tally';

/**
 * The tally of the fills after `afterId`, brought up to date on each refresh. It reads the stored fills and
 * not the stream's, which leave a gap after a long outage. One fetch runs at a time, back to the last counted.
 */
export function followTally(
  pager: Pager<Fill>,
  afterId: number,
  refreshes: Observable<unknown>,
): Observable<Tally> {
  const catchUp = (tally: Tally): Observable<Tally> =>
    pagesBack(pager, ({ id }) => Number(id) > tally.lastId).pipe(
      toArray(),
      map((pages) => addFills(tally, pages.flat().reverse())),
    );
  return refreshes.pipe(mergeScan(catchUp, emptyTally(afterId), 1));
}
