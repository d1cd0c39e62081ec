/** For each recent writer of a value, how many of its changes the value holds. The latest writer is last. */
export type Writers = Readonly<Record<string, number>>;

/** Writes cross between tabs in milliseconds. A change older than this has arrived, and is not made again. */
const IN_DOUBT_MS = 10_000;
const WRITERS_KEPT = 32;

/**
 * One writer's latest changes to a stored value. `localStorage` has no transactions, so two tabs can build
 * on the same value, and the later write then drops the earlier. Each write therefore says whose changes it
 * holds, and a writer that misses its own makes them again.
 */
export class RecentChanges<T> {
  private readonly writer = `w${Math.random().toString(36).slice(2, 10)}`;
  private count = 0;
  private changes: { readonly count: number; readonly time: number; readonly change: (value: T) => T }[] = [];

  add(change: (value: T) => T): void {
    this.changes.push({ count: ++this.count, time: Date.now(), change });
  }

  /** Oldest first. A value that names no writers was cleared, or written by an older release, and stands. */
  missingFrom(writers: Writers | undefined): ((value: T) => T)[] {
    this.changes = this.changes.filter(({ time }) => writers && Date.now() - time < IN_DOUBT_MS);
    const held = writers?.[this.writer] ?? 0;
    return this.changes.filter(({ count }) => count > held).map(({ change }) => change);
  }

  /** What to store with a value that holds all of these changes too. */
  sign(writers: Writers = {}): Writers {
    const others = Object.entries(writers).filter(([writer]) => writer !== this.writer);
    return { ...Object.fromEntries(others.slice(1 - WRITERS_KEPT)), [this.writer]: this.count };
  }
}
