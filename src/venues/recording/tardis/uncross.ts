import type { Book } from '../../../domain/book';
import type { Side } from '../../../domain/market-data';
import type { TardisBookRow } from './row-parser';

export interface Removal {
  readonly side: Side;
  readonly prices: readonly string[];
}

/**
 * Removes levels from the older side of a crossed book until it is sound: a venue has left out their deletes.
 * `rows` are the message that crossed it. If that set both best prices, the bids go, as in Tardis's client.
 */
export function uncross(book: Book, rows: readonly TardisBookRow[]): Removal {
  const side = recency(book, 'buy', rows) > recency(book, 'sell', rows) ? 'sell' : 'buy';
  const levels = book.side(side);
  const prices: string[] = [];
  for (let best = levels.best(); best && book.isCrossed; best = levels.best()) {
    prices.push(best[0]);
    levels.set(best[0], '0');
  }
  return { side, prices };
}

/** A side's best level is from an earlier message (0), from this one's snapshot (1), or from its changes (2). */
function recency(book: Book, side: Side, rows: readonly TardisBookRow[]): number {
  const price = book.side(side).best()?.[0];
  const row = rows.findLast((each) => each.side === side && each.price === price);
  if (!row) return 0;
  return row.isSnapshot ? 1 : 2;
}
