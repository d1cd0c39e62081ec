import type { MatchingEngine, RestingOrder } from '../../domain/engine/matching-engine';
import { MAX_STEPS, type Ticks } from '../../domain/engine/units';
import { opposite, type Side } from '../../domain/market-data';
import type { MakerRung } from './book-shape';
import type { FairValue } from './fair-value';
import { behind, distanceBehind, orderSize, roundPrice, validSize } from './prices-and-sizes';
import type { Random } from './random';

const OWNER = 'sim:maker';
/** This many quotes make the spread, and are put right before any other. */
const TOUCH_QUOTES = 3;
const SIZE_SIGMA = { quote: 0.9, depth: 1.2, wall: 0.4 };

/** A rung and the order last placed in it. */
export interface Slot<Tag> {
  readonly side: Side;
  readonly rung: MakerRung;
  order?: RestingOrder<Tag | null>;
}

/**
 * The simulated orders resting on one side of a book. Each rung holds at most one, which bounds them for
 * ever, and all are post-only, so they never take from a user.
 */
export class Makers<Tag> {
  private readonly slots: readonly Slot<Tag>[];

  constructor(
    readonly side: Side,
    shape: readonly MakerRung[],
    private readonly engine: MatchingEngine<Tag | null>,
    private readonly fair: FairValue,
    private readonly random: Random,
  ) {
    this.slots = shape.map((rung) => ({ side, rung }));
  }

  /** Fills every rung. Where someone's order lies across the fair price, the side starts behind that order. */
  fill(): void {
    const fair = this.fair.touch(this.side);
    const facing = this.engine.best(opposite(this.side));
    const blocked = facing !== undefined && distanceBehind(this.side, fair, facing) >= 0;
    for (const slot of this.slots) this.place(slot, blocked ? behind(this.side, facing, 1) : fair);
  }

  /** The slots whose orders the fair price has passed, so that they now overpay. */
  overpaying(): Slot<Tag>[] {
    return this.slots.filter((slot) => this.distanceOf(slot) < 0);
  }

  /** The slots that should make the spread and do not. */
  missingFromTouch(): Slot<Tag>[] {
    return this.slots.slice(0, TOUCH_QUOTES).filter((slot) => this.distanceOf(slot) > 2 * slot.rung.far);
  }

  /** The slots that are empty, or that the price has left far behind. */
  neglected(): Slot<Tag>[] {
    return this.slots.filter((slot) => this.distanceOf(slot) > 4 * slot.rung.far);
  }

  /** How much of the size at `price` and better is simulated. */
  sizeThrough(price: Ticks): number {
    let size = 0;
    for (const { order } of this.slots) {
      if (order && distanceBehind(this.side, price, order.price) <= 0) size += order.remaining;
    }
    return size;
  }

  /** Sends one order or amendment that puts a slot where it belongs. */
  requote(slot: Slot<Tag>): void {
    this.place(slot, this.fair.touch(this.side));
  }

  /** Sends one order, amendment or cancel, most often near the touch. */
  churn(): void {
    const slot = this.slots[Math.floor(this.slots.length * this.random.next() ** 3)] as Slot<Tag>;
    const { order } = slot;
    const roll = this.random.next();
    if (!order?.remaining || roll < 0.65) this.requote(slot);
    else if (roll < 0.8) this.engine.cancel(order);
    else this.engine.amend(order, order.price, validSize(order.remaining * this.random.between(0.4, 0.9)));
  }

  /** Infinite for an empty slot. */
  private distanceOf({ order }: Slot<Tag>): number {
    return order?.remaining ? distanceBehind(this.side, this.fair.touch(this.side), order.price) : Infinity;
  }

  private place(slot: Slot<Tag>, touch: Ticks): void {
    const { engine, random, side } = this;
    const { order, rung } = slot;
    const price = this.priceFor(rung, touch);
    if (price < 1 || price > MAX_STEPS) {
      if (order) engine.cancel(order);
      return;
    }
    const size = orderSize(rung.size * random.logNormal(SIZE_SIGMA[rung.kind]), random);
    const outcome = order?.remaining
      ? engine.amend(order, price, size, 'post')
      : engine.submit({ owner: OWNER, side, price, size, handling: 'post', tag: null });
    if (typeof outcome !== 'string') slot.order = outcome;
  }

  private priceFor({ kind, near, far }: MakerRung, touch: Ticks): Ticks {
    const { side, random } = this;
    const price = behind(side, touch, random.between(near, far));
    if (kind === 'quote') return price;
    if (kind === 'wall') return roundPrice(side, price, Math.max(10, near / 3));
    const wanted = random.chance(0.4) ? roundPrice(side, price, far - near) : price;
    // Stepping past a taken price keeps a book with a coarse tick from bunching into a few levels.
    return this.engine.sizeAt(side, wanted) > 0 ? behind(side, wanted, 1) : wanted;
  }
}
