/** Enough for one order to take a whole account's resting orders. A unit is about one match, or two changes to orders. */
const WORK_PER_COMMIT = 1100;
/** Each market may do this much in a step whatever the others have used, so that none can starve another. */
const LEAST_PER_STEP = 32;
/** Looking through this many of an account's orders costs about as much as one match. */
const ORDERS_PER_UNIT = 32;

/**
 * Bounds the trading that goes into one commit, and so the time for which it holds the thread. One command
 * or price can set off any amount; what does not fit is left where it is and taken up in the next commit.
 */
export class WorkBudget {
  private left: number;
  private readonly spentInStep = new Map<string, number>();
  private readonly halted = new Set<string>();
  private refused = false;

  constructor(private readonly total = WORK_PER_COMMIT) {
    this.left = total;
  }

  /** Whether anything was turned away in this step. */
  get fellShort(): boolean {
    return this.refused;
  }

  refill(): void {
    this.left = this.total;
  }

  beginStep(): void {
    if (this.spentInStep.size > 0) this.spentInStep.clear();
    if (this.halted.size > 0) this.halted.clear();
    this.refused = false;
  }

  /** Ask before each piece of work that could wait. */
  allows(marketId: string): boolean {
    const allowed =
      !this.halted.has(marketId) &&
      (this.left > 0 || (this.spentInStep.get(marketId) ?? 0) < Math.min(LEAST_PER_STEP, this.total));
    this.refused ||= !allowed;
    return allowed;
  }

  /** Allows nothing more in a market until the next step. */
  halt(marketId: string): void {
    this.halted.add(marketId);
  }

  spend(marketId: string, units: number): void {
    this.left -= units;
    this.spentInStep.set(marketId, (this.spentInStep.get(marketId) ?? 0) + units);
  }

  /** For work on one account that looks through its `orders`, and may change `changing` of them. */
  spendOnAccount(marketId: string, orders: number, changing = 0): void {
    // Capped, so that a large account still gets somewhere in each commit.
    this.spend(marketId, Math.min(this.total / 3, orders / ORDERS_PER_UNIT + changing));
  }
}
