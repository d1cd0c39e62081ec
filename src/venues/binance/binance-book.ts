import { Book } from '../../domain/book';
import { BookHealth } from '../book-health';
import type { Decoded } from '../decoder';
import type { TimedLevels } from '../feed';
import type { Diff, Snapshot } from './binance-frames';
import { KnownRange, type RangeUse } from './known-range';

/** Half a minute of diffs. Older ones are dropped, so a snapshot that needs them is passed over. */
const KEPT_DIFFS = 300;

/** One symbol's book, joined from REST snapshots and the socket's diffs. */
export class BinanceBook {
  readonly health: BookHealth;
  private readonly book = new Book();
  /** A snapshot is out of date when it arrives, and these bring it up to the present. */
  private recent: Diff[] = [];
  /** The number of the last change in the book. */
  private last = -1;
  private range: KnownRange | undefined;
  private use: RangeUse = 'ample';

  /** `onApplied` is called once for each diff that passes. */
  constructor(
    symbol: string,
    private readonly onApplied: () => void,
  ) {
    this.health = new BookHealth(symbol, 'sequence');
  }

  /** Forgets the diffs so far, which those to come may not follow on from. */
  forgetDiffs(): void {
    this.recent = [];
  }

  readDiff(diff: Diff, time: number, out: Decoded): void {
    if (this.recent.push(diff) > KEPT_DIFFS) this.recent.shift();
    if (this.health.isLive && diff.last > this.last && this.advance(diff, time, out)) {
      this.onApplied();
      this.publish('delta', diff, time, out);
    }
    if (!this.health.isLive || this.use !== 'ample') out.snapshotDue = this.health.symbol;
  }

  /** A live book stays live: only the snapshot and the diffs since, taken together, are emitted. */
  readSnapshot(snapshot: Snapshot & TimedLevels, time: number, out: Decoded): void {
    const counted = this.health.isLive ? this.last : -1;
    const firstKept = this.recent[0]?.first ?? counted + 1;
    if (firstKept > snapshot.last + 1) return;
    const since = this.recent.filter((diff) => diff.last > snapshot.last);
    // A live book that is ahead of both has just had a newer snapshot.
    if ((since.at(-1) ?? snapshot).last < counted) return;
    this.book.load(snapshot);
    this.last = snapshot.last;
    this.range = new KnownRange(this.book, snapshot.limit);
    this.health.incomplete = false;
    for (const diff of since) {
      if (diff.last <= this.last) continue;
      if (!this.advance(diff, time, out)) return;
      if (diff.last > counted) this.onApplied();
    }
    this.publish(
      'snapshot',
      { ...this.book.snapshot(), venueTime: (since.at(-1) ?? snapshot).venueTime },
      time,
      out,
    );
  }

  private advance(diff: Diff, time: number, out: Decoded): boolean {
    if (diff.first > this.last + 1) {
      const reason = `Binance's sequence has a gap: expected update ${this.last + 1}, got ${diff.first}.`;
      this.recent = this.recent.slice(this.recent.indexOf(diff));
      this.health.fail('sequence', reason, time, out);
      return false;
    }
    this.book.apply(diff);
    this.last = diff.last;
    return true;
  }

  private publish(kind: 'snapshot' | 'delta', levels: TimedLevels, time: number, out: Decoded): void {
    if (this.book.isCrossed) {
      this.health.failCrossed(time, out);
      return;
    }
    this.use = this.range?.useBy(this.book) ?? 'ample';
    // Between the two marks it stays as it was, so that it does not flicker with the price.
    if (this.use !== 'due') this.health.incomplete = this.use === 'overdue';
    this.health.pass(kind, levels, time, out);
  }
}
