import { Book } from '../../../domain/book';
import type { Level, Levels } from '../../../domain/market-data';
import type { Decoded } from '../../decoder';
import type { TardisBookRow } from './row-parser';

const CROSSED = 'The book is crossed: its best bid is not below its best ask.';

/** One symbol's book. The files carry no checksum or sequence number, so only a crossed book can be caught. */
export class TardisBook {
  private readonly book = new Book();
  private status: 'syncing' | 'live' | 'stale' = 'syncing';
  private resyncs = 0;
  private inSnapshot = false;

  constructor(private readonly symbol: string) {}

  /** Applies the rows of one message as a whole: between two of them, a sound book may be crossed. */
  apply(rows: readonly TardisBookRow[], time: number, out: Decoded): void {
    const start = rows.findLastIndex((row, index) => row.isSnapshot && !rows[index - 1]?.isSnapshot);
    const isSnapshot = start > 0 || (start === 0 && !this.continuesSnapshot(rows));
    this.inSnapshot = rows.at(-1)?.isSnapshot ?? false;
    if (isSnapshot) {
      this.book.load(levelsOf(rows.slice(start)));
      this.check('snapshot', this.book.snapshot(), time, out);
    } else if (this.status === 'live') {
      const changes = levelsOf(rows);
      this.book.apply(changes);
      this.check('delta', changes, time, out);
    }
  }

  /** A snapshot can come in parts. The next part has one side and new prices; a new snapshot has not. */
  private continuesSnapshot(rows: readonly TardisBookRow[]): boolean {
    return (
      this.inSnapshot &&
      this.status === 'live' &&
      rows
        .filter(({ isSnapshot }) => isSnapshot)
        .every(({ side, price }) => side === rows[0]?.side && this.book.side(side).sizeAt(price) === '0')
    );
  }

  private check(kind: 'snapshot' | 'delta', levels: Levels, time: number, out: Decoded): void {
    const { symbol } = this;
    if (this.book.isCrossed) {
      this.status = 'stale';
      out.failures.push({ symbol, check: 'crossed', reason: CROSSED });
      out.events.push({ kind: 'status', symbol, time, status: 'stale', reason: CROSSED });
      return;
    }
    if (this.status === 'stale') this.resyncs++;
    this.status = 'live';
    const integrity = { method: 'none', checks: 0, resyncs: this.resyncs } as const;
    out.events.push({ kind, symbol, time, bids: levels.bids, asks: levels.asks, integrity });
  }
}

function levelsOf(rows: readonly TardisBookRow[]): Levels {
  const bids: Level[] = [];
  const asks: Level[] = [];
  for (const { side, price, amount } of rows) (side === 'buy' ? bids : asks).push([price, amount]);
  return { bids, asks };
}
