/** The share of the rate that is saved up for answering price moves, until the savings are full. */
const URGENT_SHARE = 0.65;
const SAVED_SECONDS = 1.5;
/** Enough for one whole answer, however low the rate. */
const MIN_SAVINGS = 4;
/** More than any answer needs. Without it, a fast market would start slowly while it saved. */
const MAX_SAVINGS = 500;

/**
 * Holds a simulator to its rate. Part of the allowance is saved, so that makers can answer a jump in the
 * price all at once, as real ones do, while the rest keeps the book moving in between.
 */
export class OrderBudget {
  private readonly capacity: number;
  private urgent = 0;
  private routine = 0;

  constructor(private readonly ordersPerSecond: number) {
    this.capacity = Math.min(MAX_SAVINGS, Math.max(MIN_SAVINGS, ordersPerSecond * SAVED_SECONDS));
  }

  /** How many urgent orders can be sent now. */
  get savings(): number {
    return Math.floor(this.urgent);
  }

  earn(seconds: number): void {
    const earned = this.ordersPerSecond * seconds;
    const saved = Math.min(earned * URGENT_SHARE, this.capacity - this.urgent);
    this.urgent += saved;
    this.routine += earned - saved;
  }

  /** Pays for one urgent order, if it can. */
  spendUrgent(): boolean {
    if (this.urgent < 1) return false;
    this.urgent--;
    return true;
  }

  /** Pays for all the routine orders that are due, and returns their number. */
  spendRoutine(): number {
    const count = Math.floor(this.routine);
    this.routine -= count;
    return count;
  }
}
