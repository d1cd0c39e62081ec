import { inject, Injectable } from '@angular/core';
import { map, type Observable } from 'rxjs';
import type { Book } from '../../../domain/book';
import type { BookStatus, Integrity } from '../../../domain/market-data';
import { Connection } from '../../backend/transport/connection';
import { RENDERED_FRAMES } from '../../shared/rx/rendered-frames';
import { sharedByKey } from '../../shared/rx/shared-by-key';
import { mirrorBook, statusOf, type BookState } from './mirror-book';
import { PAINT_INTERVALS, throttlePaint } from './paint';

/** A book as one paint shows it. */
export interface BookPaint<View> {
  readonly status: BookStatus;
  /** Why the book is not live, as a sentence. */
  readonly reason?: string;
  readonly integrity?: Integrity;
  readonly seq: number;
  readonly view: View;
}

/** Order books: one per market, however many panels show it. */
@Injectable()
export class BookFeed {
  private readonly connection = inject(Connection);
  private readonly paintIntervals = inject(PAINT_INTERVALS);
  private readonly frames = inject(RENDERED_FRAMES);
  private readonly books = sharedByKey((marketId) =>
    this.connection
      .channel(`book:${marketId}`)
      .pipe(mirrorBook(), throttlePaint(this.paintIntervals, sameStatus, this.frames)),
  );

  /**
   * Emits at once, on each change of status, and otherwise at most once per paint interval.
   * @param project Copies what is shown out of the book, which goes on changing.
   */
  watch<View>(marketId: string, project: (book: Book) => View): Observable<BookPaint<View>> {
    return this.books(marketId).pipe(
      map((state) => ({
        ...statusOf(state),
        integrity: state.integrity,
        seq: state.seq,
        view: project(state.book),
      })),
    );
  }
}

function sameStatus(before: BookState, after: BookState): boolean {
  const was = statusOf(before);
  const is = statusOf(after);
  return was.status === is.status && was.reason === is.reason;
}
