import { Dec } from '../decimal';
import { LevelChanges, takeOut } from './level-changes';
import type { Sighting } from './real-market';
import type { Print } from './traded-since';
import type { Moment, VenueClock } from './venue-clock';

/** Beyond this many, the two oldest advances count as one at the later time, which only delays a fill. */
const MOST_ADVANCES = 32;
/** Beyond this many, the oldest is no longer told from the rest of the size behind. */
const MOST_JOINERS = 64;

/** A report of the book moved the order up from behind `from`. */
interface Advance {
  readonly moment: Moment;
  from: Dec;
}

const less = (size: Dec, by: Dec): Dec => Dec.max(Dec.ZERO, size.minus(by));

/**
 * The real size queued ahead of a paper order. Trades at its price use it up, and so do the cancellations
 * that cannot have come from behind.
 *
 * A level may be reported smaller before the trade that shrank it. So each advance is remembered, and a trade
 * meets the size that was ahead at the trade's own time. Within one millisecond the trade counts as first,
 * until a report of its own follows it.
 */
export class QueueEstimate {
  private readonly changes: LevelChanges;
  private advances: Advance[] = [];
  /** The sizes of orders that were seen to join behind, oldest first. */
  private joiners: Dec[] = [];
  /** The level that the order joined, while a trade that it shows may still be reported. */
  private start: Sighting | undefined;
  /** The last trade, and what it left ahead if it came after every report so far. */
  private doubt: { readonly trade: Print; readonly ahead: Dec } | undefined;

  constructor(
    private readonly clock: VenueClock,
    level: Sighting,
    private estimate = level.size,
  ) {
    this.changes = new LevelChanges(clock, level);
    this.start = level;
  }

  get ahead(): Dec {
    return this.estimate;
  }

  /** The level after any number of changes. They may all have been behind the order. */
  sawLevel(level: Sighting): void {
    this.changes.sawReport(level);
    this.joiners = [];
    this.advance(level.size, level.moment);
  }

  /** The level after one order has joined it, left it or traded. One that leaves is known by its size. */
  sawOrder(level: Sighting): void {
    const { left, trade } = this.changes.sawReport(level);
    if (trade && trade === this.doubt?.trade) {
      this.estimate = Dec.min(this.estimate, this.doubt.ahead);
      this.advances = [];
      this.start = undefined;
    } else if (left.sign < 0) {
      this.join(left.negated());
    } else if (left.sign > 0 && !this.wasBehind(left)) {
      this.advance(this.estimate.minus(left), level.moment);
    }
    this.doubt = undefined;
    this.advance(level.size, level.moment);
  }

  /** For a trade at the order's price. Returns how much of it got past the queue. */
  sawTrade(trade: Print): Dec {
    const { clock, estimate } = this;
    const isReported = this.changes.sawTrade(trade);
    const isTied = clock.compare(trade, this.changes.moment) === 0;
    this.doubt = isTied && !isReported ? { trade, ahead: less(estimate, trade.size) } : undefined;
    if (this.wasJoinedAfter(trade)) return Dec.ZERO;

    this.advances = this.advances.filter(({ moment }) => clock.compare(trade, moment) <= 0);
    const met = this.advances[0]?.from ?? estimate;
    const rest = less(met, trade.size);
    for (const advance of this.advances) advance.from = Dec.min(advance.from, rest);
    // Its report was taken for an order that left from behind, which is therefore still there.
    if (isReported && rest.lessThan(estimate)) this.join(estimate.minus(rest));
    this.estimate = Dec.min(estimate, rest);
    return less(trade.size, met);
  }

  /** The market has passed this price, so nothing can be left ahead. */
  clear(moment: Moment): void {
    this.advance(Dec.ZERO, moment);
  }

  private wasJoinedAfter(trade: Print): boolean {
    if (!this.start) return false;
    const order = this.clock.compare(trade, this.start.moment);
    return order < 0 || (order === 0 && trade.shownIn <= this.start.book);
  }

  /** It was if it joined there, if it is too large for the size ahead, or if it fits among those not seen to join. */
  private wasBehind(size: Dec): boolean {
    if (takeOut(this.joiners, (joiner) => joiner.equals(size)) || size.greaterThan(this.estimate))
      return true;
    return !this.changes.size.lessThan(this.estimate.plus(Dec.sum(this.joiners)));
  }

  private advance(to: Dec, moment: Moment): void {
    if (!to.lessThan(this.estimate)) return;
    if (this.advances.push({ moment, from: this.estimate }) > MOST_ADVANCES) {
      const [oldest, next] = this.advances as [Advance, Advance];
      next.from = oldest.from;
      this.advances.shift();
    }
    this.estimate = to;
  }

  private join(size: Dec): void {
    if (this.joiners.push(size) > MOST_JOINERS) this.joiners.shift();
  }
}
