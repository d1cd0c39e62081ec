import { buffer, connect, debounceTime, filter, map, type OperatorFunction } from 'rxjs';

/** The keys of a word follow each other within this long. */
const WORD_GAP_MS = 700;

/**
 * Picks out of someone's typing a key that was pressed by itself, once or over and over, and so may have been
 * meant as a hotkey. The same key within a word passes unremarked. Undefined is any other key.
 */
export function lonePresses<Key>(): OperatorFunction<Key | undefined, Key> {
  return connect((keys) =>
    keys.pipe(
      buffer(keys.pipe(debounceTime(WORD_GAP_MS))),
      map(([first, ...rest]) => (rest.every((key) => key === first) ? first : undefined)),
      filter((key) => key !== undefined),
    ),
  );
}
