import { interval, map, pairwise, startWith, type Observable } from 'rxjs';

export const LOOK_MS = 250;
/** More than 32 updates a second. */
export const FAST_UPDATES = 8;

/**
 * Whether a book's updates are coming fast, judged by its sequence number. The rate of paints would not do:
 * a page that is short of time paints less often.
 */
export function isFastMarket(seq: () => number | undefined): Observable<boolean> {
  return interval(LOOK_MS).pipe(
    map(() => seq() ?? NaN),
    pairwise(),
    map(([before, now]) => now - before > FAST_UPDATES),
    startWith(false),
  );
}
