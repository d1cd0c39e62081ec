import {
  catchError,
  concat,
  defer,
  of,
  retry,
  scan,
  startWith,
  tap,
  throwError,
  type OperatorFunction,
} from 'rxjs';
import { Book } from '../../../domain/book';
import type { BookStatus, Integrity } from '../../../domain/market-data';
import type { Frame } from '../../../protocol/frames';
import type { BookData } from '../../../protocol/markets';
import type { ChannelEvent } from '../../backend/transport/channel-table';
import { messageOf } from '../../backend/transport/failures';

/** The pause before a book that went wrong is fetched again, so that a lasting fault cannot flood the server. */
const REBUILD_DELAY_MS = 500;

const CROSSED = 'The book is crossed.';

export interface BookState {
  /** The same object in every state, changed in place. Read it at once and keep no reference. */
  readonly book: Book;
  readonly seq: number;
  readonly integrity?: Integrity;
  /** What the server last said of its own book. */
  readonly reported: Pick<BookData, 'status' | 'reason'>;
  /** Why this copy may be behind the server's. */
  readonly behind?: string;
  readonly crossed: boolean;
}

type Step = ChannelEvent<BookData>;

/** Applies every event of a book channel. If one cannot be applied, it subscribes again for a snapshot. */
export function mirrorBook(): OperatorFunction<Step, BookState> {
  return (events) =>
    defer(() => {
      let latest: BookState = { book: new Book(), seq: 0, reported: { status: 'syncing' }, crossed: false };
      return defer(() => events.pipe(scan(advance, latest))).pipe(
        tap((state) => (latest = state)),
        catchError((error: unknown) => {
          latest = { ...latest, behind: messageOf(error) };
          return concat(
            of(latest),
            throwError(() => error),
          );
        }),
        retry({ delay: REBUILD_DELAY_MS }),
        startWith(latest),
      );
    });
}

/** The status to show: the server's, unless this copy has a reason of its own not to be trusted. */
export function statusOf({ behind, crossed, reported }: BookState): { status: BookStatus; reason?: string } {
  const doubt = behind ?? (crossed ? CROSSED : undefined);
  return doubt === undefined ? reported : { status: 'stale', reason: doubt };
}

function advance(state: BookState, event: Step): BookState {
  if (event.type === 'interrupted') return { ...state, behind: event.reason };
  if (event.type === 'resumed') return { ...state, behind: undefined };
  const { book } = state;
  const { status, reason, integrity = state.integrity } = event.data;
  write(book, event);
  const crossed = (status === 'live' || status === 'ended') && book.isCrossed;
  // A snapshot that is itself crossed would only come back the same.
  if (crossed && !state.crossed && event.type === 'update') throw new Error(CROSSED);
  const behind = event.type === 'snapshot' ? undefined : state.behind;
  return { book, seq: event.seq, integrity, reported: { status, reason }, behind, crossed };
}

function write(book: Book, { type, data }: Frame<BookData>): void {
  try {
    if (type === 'snapshot') book.load(data);
    else book.apply(data);
  } catch (cause: unknown) {
    throw new Error(`A level could not be read: ${messageOf(cause)}.`, { cause });
  }
}
