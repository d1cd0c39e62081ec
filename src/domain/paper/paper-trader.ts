import type { Book } from '../book';
import { Dec } from '../decimal';
import {
  MAX_FOK_MATCHES,
  NO_HOOKS,
  type Ending,
  type Handling,
  type MatchHooks,
} from '../engine/matching-engine';
import { opposite, type Level, type Levels, type Side, type Trade } from '../market-data';
import { firstLevels, sweep, withinLimit } from '../sweep';
import { QueueEstimate } from './queue-estimate';
import type { TakenLiquidity } from './taken-liquidity';

export interface PaperRequest<Tag> {
  readonly side: Side;
  readonly price: Dec;
  readonly size: Dec;
  /** Makes it an iceberg, which queues afresh for each slice of this size. */
  readonly peak?: Dec;
  readonly handling: Handling;
  /** The trader's own orders in its way are cancelled, instead of stopping it. Not for a `fok`. */
  readonly displaces?: boolean;
  readonly tag: Tag;
}

export interface PaperOrder<Tag> {
  readonly side: Side;
  readonly price: Dec;
  /** `price` as the book spells it. */
  readonly level: string;
  readonly tag: Tag;
  readonly peak: Dec | undefined;
  remaining: Dec;
  /** What is left of an iceberg's present slice. */
  slice: Dec | undefined;
  /** Absent while the order rests deeper than the book shows. */
  queue: QueueEstimate | undefined;
}

/** Told of each fill. It must not call the trader. */
export type PaperFillListener<Tag> = (tag: Tag, price: Dec, size: Dec, liquidity: 'maker' | 'taker') => void;

const SIDES = ['buy', 'sell'] as const;

/**
 * One account's simulated orders against a real book, which they never change. Wherever the data leaves
 * room for doubt, the order fills later or less. Call it only while the book is live.
 */
export class PaperTrader<Tag> {
  /** Best price first, then oldest first. */
  private readonly resting: Record<Side, PaperOrder<Tag>[]> = { buy: [], sell: [] };

  constructor(
    private readonly book: Book,
    private readonly lotSize: Dec,
    private readonly taken: TakenLiquidity,
    private readonly onFill: PaperFillListener<Tag>,
    private readonly hooks: MatchHooks<Tag> = NO_HOOKS,
  ) {}

  /** Whether the market's events no longer concern it. */
  get isIdle(): boolean {
    return this.resting.buy.length + this.resting.sell.length === 0 && this.taken.isEmpty;
  }

  /** The levels of `side` that this trader has not taken yet. */
  available(side: Side): Iterable<Level> {
    return this.taken.available(this.book, side, this.lotSize);
  }

  /** Best price first, then oldest first. */
  orders(side: Side): readonly PaperOrder<Tag>[] {
    return this.resting[side];
  }

  /** The prices at which a change of size concerns it. */
  pricesOfInterest(side: Side): string[] {
    return [...this.taken.prices(side), ...this.resting[side].map((order) => order.level)];
  }

  /** An order reaches the book: it takes what it can, and the rest joins the back of its level or ends. */
  arrive(request: PaperRequest<Tag>): PaperOrder<Tag> | Ending {
    const { side, price, peak, handling, tag } = request;
    const obstacle = this.obstacle(request);
    if (obstacle) return obstacle;
    let left = request.size;
    const offers = this.available(opposite(side))[Symbol.iterator]();
    for (let offer = offers.next(); !left.isZero;) {
      const at = offer.done ? undefined : Dec.parse(offer.value[0]);
      const own = this.ownWithin(side, price);
      // At one price, the real orders count as ahead of the trader's own.
      const takes = at && withinLimit(side, at, own?.price ?? price);
      if (!takes && !own) break;
      if (!takes && !request.displaces) return 'selfTrade';
      if (handling !== 'fok' && !this.hooks.hasRoom()) return 'paused';
      if (takes) {
        const taken = this.takeLevel(side, offer.value as Level, left);
        left = left.minus(taken);
        this.onFill(tag, at, taken, 'taker');
        offer = offers.next();
      } else if (own) {
        this.cancel(own);
        this.hooks.displaced(own.tag);
      }
    }
    if (left.isZero) return 'filled';
    if (handling === 'ioc') return 'unfilled';
    const order = this.rest({ side, price, size: left, peak, tag }, undefined);
    this.joinIfShown(order);
    return order;
  }

  /** Puts an order in the book with a known size ahead, as after a restart. */
  rest(
    { side, price, size, peak, tag }: Omit<PaperRequest<Tag>, 'handling'>,
    ahead: Dec | undefined,
  ): PaperOrder<Tag> {
    const order = {
      side,
      price,
      level: price.toString(),
      tag,
      peak,
      remaining: size,
      slice: peak,
      queue: ahead && new QueueEstimate(ahead),
    };
    const orders = this.resting[side];
    orders.splice(orders.findLastIndex((other) => withinLimit(side, price, other.price)) + 1, 0, order);
    return order;
  }

  cancel(order: PaperOrder<Tag>): void {
    this.resting[order.side] = this.resting[order.side].filter((other) => other !== order);
  }

  /** Call after the book has changed: with the changes, or with none after a snapshot. */
  onBook(changes: Levels | undefined, time: number): void {
    for (const side of SIDES) {
      const levels = changes ? (side === 'buy' ? changes.bids : changes.asks) : this.levelsOfInterest(side);
      for (const level of levels) this.taken.follow(side, level);
      if (this.resting[side].length > 0) this.followQueues(side, new Map(levels), time);
    }
    for (const side of SIDES) this.fillQuotedThrough(side);
  }

  /** A trade is shared among this trader's orders in their priority, so it never fills more than its size. */
  onTrade(trade: Trade, time: number): void {
    const side = opposite(trade.side);
    if (this.resting[side].length === 0) return;
    const price = Dec.parse(trade.price);
    const size = Dec.parse(trade.size);
    let used = Dec.ZERO;
    for (const order of this.resting[side]) {
      if (!withinLimit(side, price, order.price)) break;
      const queue = (order.queue ??= new QueueEstimate(this.shownAt(order)));
      queue.settle(time);
      const through = !price.equals(order.price);
      if (through) queue.clear();
      const offered = through || !order.slice ? order.remaining : Dec.min(order.slice, order.remaining);
      const filled = Dec.min(offered, queue.sawTrade(size).minus(used).roundTo(this.lotSize, 'floor'));
      if (filled.sign <= 0) continue;
      used = used.plus(filled);
      this.fill(order, filled);
    }
  }

  /** What stops an order before it touches the book. */
  private obstacle({ side, price, size, handling }: PaperRequest<Tag>): Ending | undefined {
    const own = this.ownWithin(side, price);
    if (handling === 'post') {
      const best = this.book.side(opposite(side)).best();
      return own || (best && withinLimit(side, Dec.parse(best[0]), price)) ? 'wouldTrade' : undefined;
    }
    if (handling !== 'fok') return undefined;
    if (!this.hooks.hasRoom()) return 'paused';
    const offers = firstLevels(this.available(opposite(side)), MAX_FOK_MATCHES);
    const { filled, levels } = sweep(offers, side, size, own?.price ?? price);
    if (!filled.lessThan(size)) return undefined;
    return levels === MAX_FOK_MATCHES ? 'tooMany' : own ? 'selfTrade' : 'unfilled';
  }

  /** The first of the trader's own orders that an order on `side` with this limit would meet. */
  private ownWithin(side: Side, limit: Dec): PaperOrder<Tag> | undefined {
    const own = this.resting[opposite(side)][0];
    return own && withinLimit(side, own.price, limit) ? own : undefined;
  }

  private followQueues(side: Side, sizes: Map<string, string>, time: number): void {
    for (const order of this.resting[side]) {
      const size = sizes.get(order.level);
      if (!order.queue) this.joinIfShown(order);
      // A level that slips off the end of a shallow book has not emptied.
      else if (size !== undefined && this.isShown(order)) order.queue.sawLevel(Dec.parse(size), time);
      order.queue?.settle(time);
    }
  }

  /** Whoever quotes at or through a resting order's price would have traded with it, at that order's price. */
  private fillQuotedThrough(side: Side): void {
    if (this.resting[side].length === 0) return;
    const best = this.book.side(opposite(side)).best();
    if (!best) return;
    let exhausted = false;
    for (const order of this.resting[side]) {
      if (!withinLimit(side, Dec.parse(best[0]), order.price)) break;
      (order.queue ??= new QueueEstimate(Dec.ZERO)).clear();
      // An order that did not fill whole leaves nothing for those behind it.
      if (exhausted) continue;
      const filled = order.remaining.minus(this.take(side, order.price, order.remaining));
      exhausted = filled.lessThan(order.remaining);
      if (!filled.isZero) this.fill(order, filled);
    }
  }

  /** Takes displayed size up to a limit, and returns how much of `size` is left. */
  private take(side: Side, limit: Dec, size: Dec): Dec {
    let left = size;
    for (const level of this.available(opposite(side))) {
      if (left.isZero || !withinLimit(side, Dec.parse(level[0]), limit)) break;
      left = left.minus(this.takeLevel(side, level, left));
    }
    return left;
  }

  private takeLevel(side: Side, [price, size]: Level, most: Dec): Dec {
    const taken = Dec.min(most, Dec.parse(size));
    this.taken.take(opposite(side), price, taken);
    return taken;
  }

  private fill(order: PaperOrder<Tag>, size: Dec): void {
    order.remaining = order.remaining.minus(size);
    order.slice = order.slice?.minus(size);
    if (order.remaining.isZero) this.cancel(order);
    else if (order.slice && order.slice.sign <= 0) {
      order.slice = order.peak;
      order.queue = new QueueEstimate(this.shownAt(order));
    }
    this.onFill(order.tag, order.price, size, 'maker');
  }

  private joinIfShown(order: PaperOrder<Tag>): void {
    if (this.isShown(order)) order.queue = new QueueEstimate(this.shownAt(order));
  }

  private isShown({ side, price }: PaperOrder<Tag>): boolean {
    const worst = this.book.side(side).worst();
    return !worst || withinLimit(side, Dec.parse(worst[0]), price);
  }

  private shownAt({ side, level }: PaperOrder<Tag>): Dec {
    return Dec.parse(this.book.side(side).sizeAt(level));
  }

  private levelsOfInterest(side: Side): Level[] {
    return this.pricesOfInterest(side).map((price) => [price, this.book.side(side).sizeAt(price)]);
  }
}
