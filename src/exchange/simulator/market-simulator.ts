import type { MatchingEngine } from '../../domain/engine/matching-engine';
import type { Lots, Ticks } from '../../domain/engine/units';
import type { Side } from '../../domain/market-data';
import { bookShape } from './book-shape';
import { FairValue } from './fair-value';
import { Makers, type Slot } from './makers';
import { OrderBudget } from './order-budget';
import { Random } from './random';
import { Takers } from './takers';

export interface SimulatorOptions {
  readonly seed: string;
  /** Where the market starts, and what it slowly reverts to. */
  readonly price: Ticks;
  /** The scale of order sizes: most trades are smaller, most resting orders a few times larger. */
  readonly typicalSize: Lots;
  /** Orders, amendments and cancels together, on average. */
  readonly ordersPerSecond: number;
}

/** Time beyond this in one step is skipped, so that a stalled host is not met with a flood of orders. */
export const MAX_STEP_MS = 1000;

const SIDES = ['buy', 'sell'] as const;
/** How often a taker beats the makers to quotes that the price has passed. */
const PICK_OFF_CHANCE = 0.12;
/** How much of the routine flow goes to neglected rungs, while there are any. */
const UPKEEP_SHARE = 0.75;

/**
 * The simulated traders of one market. Their orders have a null tag and an owner starting `sim:`, and share
 * the engine with users' orders. The same seed, steps and users' orders always give the same market.
 */
export class MarketSimulator<Tag> {
  private readonly random: Random;
  private readonly fair: FairValue;
  private readonly makers: Record<Side, Makers<Tag>>;
  private readonly takers: Takers<Tag>;
  private readonly budget: OrderBudget;
  private readonly takerShare: number;
  private secondsToSearch = 0;

  constructor(engine: MatchingEngine<Tag | null>, options: SimulatorOptions) {
    const { seed, price, typicalSize, ordersPerSecond } = options;
    const shape = bookShape(price, typicalSize);
    this.random = new Random(`${seed}/orders`);
    this.fair = new FairValue(price, new Random(`${seed}/value`));
    this.makers = {
      buy: new Makers('buy', shape, engine, this.fair, this.random),
      sell: new Makers('sell', shape, engine, this.fair, this.random),
    };
    this.takers = new Takers(typicalSize, engine, this.fair, this.random);
    this.budget = new OrderBudget(ordersPerSecond);
    // As on real venues, the faster a market is, the more of its flow is quoting rather than trading.
    this.takerShare = Math.min(0.25, 0.2 / Math.cbrt(ordersPerSecond));
  }

  get fairValue(): Ticks {
    return this.fair.touch('buy');
  }

  /** Builds a whole book at once, without trading with any order that already rests. */
  fillBook(): void {
    for (const side of SIDES) this.makers[side].fill();
  }

  /** Moves the market on by `elapsedMs`, and sends the orders that fall in that time. */
  advance(elapsedMs: number): void {
    if (!(elapsedMs > 0)) return;
    const seconds = Math.min(elapsedMs, MAX_STEP_MS) / 1000;
    this.fair.advance(seconds);
    this.budget.earn((seconds * (1 + this.fair.activity)) / 2);
    for (const side of SIDES) this.clearBargains(this.makers[side]);
    this.seekUserOrders(seconds);
    this.closeSpread();
    this.sendRoutineOrders();
  }

  /** Makers pull the quotes that the price has passed, if they are quick enough. A taker gets the rest. */
  private clearBargains(makers: Makers<Tag>): void {
    if (!this.takers.seesBargain(makers.side)) return;
    const overpaying = makers.overpaying();
    if (2 * overpaying.length < this.budget.savings) {
      for (const slot of overpaying) {
        if (!this.random.chance(PICK_OFF_CHANCE) && this.budget.spendUrgent()) makers.requote(slot);
      }
    }
    if (this.takers.seesBargain(makers.side) && this.budget.spendUrgent()) this.takers.arbitrage(makers);
  }

  private seekUserOrders(seconds: number): void {
    this.secondsToSearch -= seconds;
    if (this.secondsToSearch > 0) return;
    this.secondsToSearch = this.random.between(0.4, 1.4);
    for (const side of SIDES) {
      const price = this.takers.findUserOrder(this.makers[side]);
      if (price !== undefined && this.budget.spendUrgent()) this.takers.reachFor(this.makers[side], price);
    }
  }

  private closeSpread(): void {
    const missing = [...this.makers.buy.missingFromTouch(), ...this.makers.sell.missingFromTouch()];
    while (missing.length > 0 && this.budget.spendUrgent()) this.requoteOneOf(missing);
  }

  private sendRoutineOrders(): void {
    const { makers, random } = this;
    const count = this.budget.spendRoutine();
    if (count === 0) return;
    const neglected = makers.buy.neglected().concat(makers.sell.neglected());
    const takerShare = this.takerShare * Math.sqrt(this.fair.activity);
    for (let sent = 0; sent < count; sent++) {
      if (random.chance(takerShare)) this.takers.trade();
      else if (neglected.length > 0 && random.chance(UPKEEP_SHARE)) this.requoteOneOf(neglected);
      else makers[random.chance(0.5) ? 'buy' : 'sell'].churn();
    }
  }

  private requoteOneOf(slots: Slot<Tag>[]): void {
    const slot = this.random.draw(slots);
    if (slot) this.makers[slot.side].requote(slot);
  }
}
