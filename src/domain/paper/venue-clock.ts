/** When something happened in a market, in epoch milliseconds. */
export interface Moment {
  /** When the feed brought it, by our clock. */
  readonly received: number;
  /** By the venue's clock, if the venue said. */
  readonly stamp?: number;
}

/** No report is taken to be later than this, so a wrong stamp or a clock that jumps misleads no longer. */
export const LONGEST_LAG_MS = 10_000;

/**
 * Puts a venue's reports and our own orders in the order they happened. The two clocks can be seconds apart,
 * so ours is converted by the difference that the quickest recent report showed.
 */
export class VenueClock {
  /** The largest `stamp - received` in the present span of `LONGEST_LAG_MS`, and in the last that had reports. */
  private present = -Infinity;
  private previous = -Infinity;
  private spanStart = -Infinity;
  private stampsBooks = false;

  noteBook(moment: Moment): void {
    this.stampsBooks ||= moment.stamp !== undefined;
    if (moment.stamp !== undefined) this.note(moment.received, moment.stamp);
  }

  /** A stamp that is far from our clock says nothing of a trade's place among books that bear none. */
  noteTrade(received: number, stamp: number): Moment {
    if (!this.stampsBooks && Math.abs(stamp - received) > LONGEST_LAG_MS) return { received };
    this.note(received, stamp);
    return { received, stamp };
  }

  /** Negative if `a` happened before `b`, and zero if the clocks cannot tell. */
  compare(a: Moment, b: Moment): number {
    const apart = a.received - b.received;
    return Math.abs(apart) > LONGEST_LAG_MS ? apart : this.timeOf(a) - this.timeOf(b);
  }

  /** How late a report came, if that can be told from a difference between the clocks. */
  lateness(moment: Moment): number | undefined {
    return this.stampsBooks ? this.compare({ received: moment.received }, moment) : undefined;
  }

  private note(received: number, stamp: number): void {
    if (Math.abs(received - this.spanStart) > LONGEST_LAG_MS) {
      [this.previous, this.present] = [this.present, -Infinity];
      this.spanStart = received;
    }
    this.present = Math.max(this.present, stamp - received);
  }

  private timeOf({ received, stamp }: Moment): number {
    if (stamp !== undefined) return stamp;
    const offset = Math.max(this.present, this.previous);
    if (offset === -Infinity) return received;
    // Trades alone cannot tell a clock that is behind from reports that are all late, and late is safer.
    return received + (this.stampsBooks ? offset : Math.max(0, offset));
  }
}
