import type { Book } from '../../domain/book';
import { Dec } from '../../domain/decimal';
import type { Side } from '../../domain/market-data';

/** How much of a snapshot's side the market has moved through when a new one is due, and when it is overdue. */
const DUE = 0.5;
const OVERDUE = 0.9;

export type RangeUse = 'ample' | 'due' | 'overdue';

/**
 * The prices that a snapshot covered. Beyond them a level is unknown until it changes, so a market that
 * moves there has holes in its book with no gap in the sequence. Distance is counted in the snapshot's
 * levels, since a few far-off orders would swamp a measure in price.
 */
export class KnownRange {
  private readonly marks: { side: Side; due: Dec; overdue: Dec }[] = [];

  /** `book` holds just the snapshot. A side shorter than `limit` is known in full. */
  constructor(book: Book, limit: number) {
    for (const side of ['buy', 'sell'] as const) {
      const levels = book.side(side).top();
      const [due, overdue] = [DUE, OVERDUE].map((part) => levels[Math.floor((levels.length - 1) * part)]);
      if (levels.length < limit || !due || !overdue) continue;
      this.marks.push({ side, due: Dec.parse(due[0]), overdue: Dec.parse(overdue[0]) });
    }
  }

  useBy(book: Book): RangeUse {
    let use: RangeUse = 'ample';
    for (const { side, due, overdue } of this.marks) {
      const best = book.side(side).best();
      if (!best) return 'overdue';
      const price = Dec.parse(best[0]);
      const outwards = side === 'buy' ? -1 : 1;
      if (price.compare(overdue) === outwards) return 'overdue';
      if (price.compare(due) === outwards) use = 'due';
    }
    return use;
  }
}
