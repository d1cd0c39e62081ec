import {
  asyncScheduler,
  defer,
  endWith,
  filter,
  map,
  scan,
  startWith,
  Subject,
  switchMap,
  take,
  takeWhile,
  tap,
  type MonoTypeOperatorFunction,
  type Observable,
} from 'rxjs';

/** About 300 small messages a second, or 15,000 level changes. Below that, a worker would only add a delay. */
export const BUSY_LOAD = 300;
export const BUSY_WINDOW_MS = 1000;
/** A message this long costs as much to read as to receive. */
const LOAD_LENGTH = 1000;
/** So that the snapshots that start a connection are not taken for a fast market. */
const HEAVIEST_MESSAGE = 20;

/**
 * Leaves the source for another stream once the source is busy. It ends when the one in use does.
 * @param standIn Subscribed to at that point. The source runs on until it emits, and for good if it never does.
 */
export function moveWhenBusy(standIn: Observable<Observable<string>>): MonoTypeOperatorFunction<string> {
  return (source) =>
    defer(() => {
      const heard = new Subject<string>();
      return heard.pipe(
        whenBusy(),
        switchMap(() => standIn),
        startWith(source.pipe(tap((text) => heard.next(text)))),
        switchMap((texts) => texts.pipe(endWith(undefined))),
        takeWhile((text) => text !== undefined),
      );
    });
}

/** Emits once, as soon as the load within one window reaches the limit. */
function whenBusy(): (texts: Observable<string>) => Observable<unknown> {
  return (texts) =>
    texts.pipe(
      map((text) => Math.min(HEAVIEST_MESSAGE, 1 + text.length / LOAD_LENGTH)),
      scan(
        ({ since, load }, weight) => {
          const now = asyncScheduler.now();
          return Math.abs(now - since) < BUSY_WINDOW_MS
            ? { since, load: load + weight }
            : { since: now, load: weight };
        },
        { since: -Infinity, load: 0 },
      ),
      filter(({ load }) => load >= BUSY_LOAD),
      take(1),
    );
}
