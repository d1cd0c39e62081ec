import { Book } from '../../../domain/book';
import type { Integrity, Level, Levels } from '../../../domain/market-data';
import type { FeedEvent } from '../../feed';
import type { TardisBookRow } from './row-parser';
import { type Removal, uncross } from './uncross';

/** What one message did to a book. */
export interface BookChange {
  readonly event: FeedEvent;
  /** Set if the message crossed the book. The event has the removal in it. */
  readonly removal?: Removal;
}

/** One symbol's book. The files carry no checksum or sequence number, so only a crossed book can be caught. */
export class TardisBook {
  private readonly book = new Book();
  private hasSnapshot = false;
  private inSnapshot = false;
  private integrity: Integrity = { method: 'none', checks: 0, resyncs: 0 };

  constructor(private readonly symbol: string) {}

  /**
   * Applies the rows of one message as a whole: between two of them, a sound book may be crossed.
   * Those before the first snapshot give undefined.
   */
  apply(message: readonly TardisBookRow[], time: number): BookChange | undefined {
    const start = message.findLastIndex((row, index) => row.isSnapshot && !message[index - 1]?.isSnapshot);
    const isSnapshot = start > 0 || (start === 0 && !this.continuesSnapshot(message));
    this.inSnapshot = message.at(-1)?.isSnapshot ?? false;
    this.hasSnapshot ||= isSnapshot;
    if (!this.hasSnapshot) return undefined;

    const rows = isSnapshot ? message.slice(start) : message;
    const changes = levelsOf(rows);
    if (isSnapshot) this.book.load(changes);
    else this.book.apply(changes);
    const removal = this.book.isCrossed ? uncross(this.book, rows) : undefined;
    if (removal) this.integrity = { ...this.integrity, repairs: (this.integrity.repairs ?? 0) + 1 };

    const { symbol, integrity } = this;
    const { bids, asks } = isSnapshot ? this.book.snapshot() : withRemoval(changes, removal);
    const kind = isSnapshot ? 'snapshot' : 'delta';
    return { event: { kind, symbol, time, venueTime: venueTimeOf(rows), bids, asks, integrity }, removal };
  }

  /** A snapshot can come in parts. The next part has one side and new prices; a new snapshot has not. */
  private continuesSnapshot(rows: readonly TardisBookRow[]): boolean {
    return (
      this.inSnapshot &&
      rows
        .filter(({ isSnapshot }) => isSnapshot)
        .every(({ side, price }) => side === rows[0]?.side && this.book.side(side).sizeAt(price) === '0')
    );
  }
}

function levelsOf(rows: readonly TardisBookRow[]): Levels {
  const bids: Level[] = [];
  const asks: Level[] = [];
  for (const { side, price, amount } of rows) (side === 'buy' ? bids : asks).push([price, amount]);
  return { bids, asks };
}

/** A level that was set and then removed is passed on as removed only, so that nothing fills against it. */
function withRemoval(changes: Levels, removal: Removal | undefined): Levels {
  if (!removal) return changes;
  const key = removal.side === 'buy' ? 'bids' : 'asks';
  const removed = new Set(removal.prices);
  const kept = changes[key].filter(([price]) => !removed.has(price));
  return { ...changes, [key]: [...kept, ...removal.prices.map((price): Level => [price, '0'])] };
}

function venueTimeOf(rows: readonly TardisBookRow[]): number | undefined {
  let latest = -1;
  for (const { happened = -1 } of rows) latest = Math.max(latest, happened);
  return latest < 0 ? undefined : Math.floor(latest / 1000);
}
