import { Dec } from '../decimal';

/**
 * Venues report a trade and the shrinking of its level separately, in either order. A level's smaller size
 * is believed only after this long, or that trade would be counted twice.
 */
export const SETTLE_MS = 1000;

/** With more reports than this waiting, the newest replaces the last, which only delays its effect. */
const MAX_WAITING = 8;

/**
 * The real size queued ahead of a paper order. Trades at its price use it up. Cancellations are assumed to
 * come from behind, unless the level shrinks below the estimate.
 */
export class QueueEstimate {
  /** Falling sizes that the level has had, and when each may be believed. */
  private waiting: { readonly size: Dec; readonly due: number }[] = [];

  constructor(private estimate: Dec) {}

  get ahead(): Dec {
    return this.estimate;
  }

  /** Whether time alone can no longer change it. */
  get isSettled(): boolean {
    return this.waiting.length === 0;
  }

  sawLevel(size: Dec, time: number): void {
    const least = Dec.min(this.estimate, this.waiting.at(-1)?.size ?? this.estimate);
    if (!size.lessThan(least)) return;
    this.waiting[Math.min(this.waiting.length, MAX_WAITING - 1)] = { size, due: time + SETTLE_MS };
  }

  /** Returns how much of the trade got past the queue. */
  sawTrade(size: Dec): Dec {
    const beyond = Dec.max(Dec.ZERO, size.minus(this.estimate));
    this.estimate = this.estimate.minus(size).plus(beyond);
    return beyond;
  }

  /** The market has passed this price, so nothing can be left ahead. */
  clear(): void {
    this.estimate = Dec.ZERO;
    this.waiting = [];
  }

  settle(time: number): void {
    for (let next = this.waiting[0]; next && next.due <= time; next = this.waiting[0]) {
      this.estimate = Dec.min(this.estimate, next.size);
      this.waiting.shift();
    }
  }
}
