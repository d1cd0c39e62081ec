import {
  catchError,
  concatWith,
  defer,
  finalize,
  ignoreElements,
  map,
  merge,
  of,
  takeWhile,
  tap,
  timer,
  type Observable,
} from 'rxjs';
import { problemOf } from '../transport/failures';

/** A take is held in memory until it is saved, so it stops by itself at this size. */
export const MAX_TAKE_BYTES = 200_000_000;

const LINE_FEED = 10;

export type Chunk = Uint8Array<ArrayBuffer>;

export type TakeState =
  | { readonly phase: 'recording'; readonly seconds: number; readonly bytes: number }
  /** `notice` says why it stopped, unless the user stopped it. */
  | { readonly phase: 'idle'; readonly notice?: string };

/**
 * Collects a streamed recording, and reports its progress each second. However it ends, by `stops`, a
 * limit, a failure or being unsubscribed from, its whole lines go to `save`.
 */
export function recordTake(
  chunks: Observable<Chunk>,
  stops: Observable<unknown>,
  save: (file: Blob) => void,
): Observable<TakeState> {
  return defer(() => {
    const parts: Chunk[] = [];
    let bytes = 0;
    const ending = chunks.pipe(
      tap((chunk) => {
        parts.push(chunk);
        bytes += chunk.length;
      }),
      takeWhile(() => bytes < MAX_TAKE_BYTES),
      ignoreElements(),
      concatWith(
        defer(() =>
          of(
            bytes < MAX_TAKE_BYTES
              ? 'The server ended the recording.'
              : 'The recording reached its size limit.',
          ),
        ),
      ),
      catchError((error: unknown) =>
        of(problemOf(error)?.detail ?? 'The connection was lost, so the recording stopped.'),
      ),
      map((notice): TakeState => ({ phase: 'idle', notice })),
    );
    const progress = timer(0, 1000).pipe(
      map((seconds): TakeState => ({ phase: 'recording', seconds, bytes })),
    );
    return merge(progress, ending, stops.pipe(map((): TakeState => ({ phase: 'idle' })))).pipe(
      takeWhile(({ phase }) => phase === 'recording', true),
      finalize(() => {
        const file = wholeLines(parts);
        if (file.size > 0) save(file);
      }),
    );
  });
}

/** A stream can stop in the middle of a line. */
function wholeLines(parts: readonly Chunk[]): Blob {
  const index = parts.findLastIndex((part) => part.includes(LINE_FEED));
  const last = parts[index];
  const kept = last ? [...parts.slice(0, index), last.subarray(0, last.lastIndexOf(LINE_FEED) + 1)] : [];
  return new Blob(kept, { type: 'application/jsonl' });
}
