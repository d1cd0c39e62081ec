/** Longer than the batches of any venue that is followed live, with time for a late one. */
const QUIET_MS = 250;
const LATE_BATCH_MS = 150;
/** Updates that are further apart, or irregular, are those of a quiet market and no venue's batches. */
const LONGEST_BATCH_MS = 1100;
const GAPS_KEPT = 8;

/** Learns how a feed reports its book: change by change, or in batches and how often. */
export class FeedRhythm {
  private updates = 0;
  private levels = 0;
  /** Updates that came within a millisecond of the one before, as batches do not. */
  private tight = 0;
  private last: number | undefined;
  private readonly gaps = new Array<number>(GAPS_KEPT).fill(0);

  note(time: number, levels: number): void {
    const gap = time - (this.last ?? -Infinity);
    this.last = time;
    this.gaps[this.updates++ % GAPS_KEPT] = gap;
    this.levels += levels;
    if (gap <= 1) this.tight++;
  }

  /** Whether an update is one order's doing, at the time that it bears. Until that is clear, it is not. */
  get reportsEachChange(): boolean {
    return this.tight >= Math.max(3, this.updates / 10) && this.levels < 3 * this.updates;
  }

  /** After this long with no update, the book has not changed. */
  get quietMs(): number {
    const batchMs = Math.min(...this.gaps);
    const isRegular = this.gaps.filter((gap) => gap <= 1.1 * batchMs).length >= GAPS_KEPT / 2;
    return isRegular && batchMs <= LONGEST_BATCH_MS ? Math.max(QUIET_MS, batchMs + LATE_BATCH_MS) : QUIET_MS;
  }
}
