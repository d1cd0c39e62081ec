import { Book } from '../../domain/book';
import type { Integrity } from '../../domain/market-data';
import type { Cancel } from '../../exchange/ports/clock';
import type { FeedEvent, Instrument } from '../../venues/feed';
import { nodeClock } from '../platform/node-clock';
import type { LiveVenue } from '../venues/live-venue';
import { VenueError } from '../venues/venue-error';

export interface WatchTimes {
  /** How long the book is followed, from its snapshot. */
  readonly watchMs: number;
  /** How long the snapshot is waited for. */
  readonly patienceMs: number;
}

/**
 * Follows a book as the server would, and describes what came. It rejects at the first trouble. It ends only
 * on a frame that comes after the time is up, so a connection that has died meanwhile does not pass.
 */
export function watchBook(venue: LiveVenue, instrument: Instrument, times: WatchTimes): Promise<string> {
  const stops: Cancel[] = [];
  const tally = new BookTally();
  return new Promise<string>((resolve, reject) => {
    let timeIsUp = false;
    const noBook = `${venue.protocol.venue.name} sent no book in ${times.patienceMs / 1000} seconds.`;
    const cancelWait = nodeClock.after(times.patienceMs, () => reject(new VenueError('silence', noBook)));
    stops.push(
      cancelWait,
      venue.watchTrouble(reject),
      venue.tap(
        [instrument],
        // The frame has its checks still to pass.
        ({ kind }) => timeIsUp && kind === 'frame' && nodeClock.soon(() => resolve(tally.describe())),
        (event) => {
          if (event.kind === 'snapshot' && !tally.hasBook) {
            cancelWait();
            stops.push(nodeClock.after(times.watchMs, () => (timeIsUp = true)));
          }
          tally.note(event);
        },
      ),
    );
  }).finally(() => stops.forEach((stop) => stop()));
}

class BookTally {
  private readonly book = new Book();
  private integrity: Integrity | undefined;
  private updates = 0;
  private trades = 0;

  get hasBook(): boolean {
    return this.integrity !== undefined;
  }

  note(event: FeedEvent): void {
    if (event.kind === 'status') return;
    if (event.kind === 'trades') {
      if (!event.history) this.trades += event.trades.length;
      return;
    }
    this.integrity = event.integrity;
    if (event.kind === 'snapshot') {
      this.book.load(event);
    } else {
      this.book.apply(event);
      this.updates++;
    }
  }

  describe(): string {
    const { checks = 0, method = 'no' } = this.integrity ?? {};
    const [bid, ask] = [this.book.bids, this.book.asks].map((side) => side.best()?.[0] ?? 'none');
    return `bid ${bid}, ask ${ask}; updates ${this.updates}, trades ${this.trades}, ${method} checks passed ${checks}`;
  }
}
