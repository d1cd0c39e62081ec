import {
  catchError,
  connect,
  defaultIfEmpty,
  defer,
  filter,
  finalize,
  map,
  merge,
  of,
  scan,
  startWith,
  takeWhile,
  tap,
  timer,
  withLatestFrom,
  type Observable,
} from 'rxjs';
import { problemOf } from '../../backend/transport/failures';

/** A recording is held in memory until it is saved, so it stops by itself at this size. */
export const MAX_RECORDING_BYTES = 200_000_000;

const LINE_FEED = 10;

export type Chunk = Uint8Array<ArrayBuffer>;

export type RecordingState =
  | { readonly phase: 'recording'; readonly seconds: number; readonly bytes: number }
  /** `notice` says why it stopped, unless the user stopped it. */
  | { readonly phase: 'idle'; readonly notice?: string };

/**
 * Collects a streamed recording, and reports its progress each second. However it ends, by `stops`, a
 * limit, a failure or being unsubscribed from, its whole lines go to `save`.
 */
export function recordStream(
  chunks: Observable<Chunk>,
  stops: Observable<unknown>,
  save: (file: Blob) => void,
): Observable<RecordingState> {
  return defer(() => {
    const parts: Chunk[] = [];
    return chunks.pipe(
      tap((chunk) => parts.push(chunk)),
      scan((bytes, chunk) => bytes + chunk.length, 0),
      connect((sizes) => merge(progressOf(sizes), endOf(sizes), stops.pipe(map(() => idle())))),
      catchError((error: unknown) =>
        of(idle(problemOf(error)?.detail ?? 'The connection was lost, so the recording stopped.')),
      ),
      takeWhile(({ phase }) => phase === 'recording', true),
      finalize(() => {
        const file = wholeLines(parts);
        if (file.size > 0) save(file);
      }),
    );
  });
}

function progressOf(sizes: Observable<number>): Observable<RecordingState> {
  return timer(0, 1000).pipe(
    withLatestFrom(sizes.pipe(startWith(0))),
    map(([seconds, bytes]) => ({ phase: 'recording', seconds, bytes })),
  );
}

function endOf(sizes: Observable<number>): Observable<RecordingState> {
  return sizes.pipe(
    filter((bytes) => bytes >= MAX_RECORDING_BYTES),
    map(() => idle('The recording reached its size limit.')),
    defaultIfEmpty(idle('The server ended the recording, and the file has been downloaded.')),
  );
}

function idle(notice?: string): RecordingState {
  return { phase: 'idle', notice };
}

/** A stream can stop in the middle of a line. */
function wholeLines(parts: readonly Chunk[]): Blob {
  const index = parts.findLastIndex((part) => part.includes(LINE_FEED));
  const last = parts[index];
  const kept = last ? [...parts.slice(0, index), last.subarray(0, last.lastIndexOf(LINE_FEED) + 1)] : [];
  return new Blob(kept, { type: 'application/jsonl' });
}
