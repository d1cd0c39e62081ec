import type { Book } from '../book';
import { Dec } from '../decimal';
import type { Ending, Handling } from '../engine/matching-engine';
import { opposite, type Level, type Levels, type Side, type Trade } from '../market-data';
import { sweep, withinLimit } from '../sweep';
import { QueueEstimate } from './queue-estimate';
import type { TakenLiquidity } from './taken-liquidity';

export interface PaperRequest<Tag> {
  readonly side: Side;
  readonly price: Dec;
  readonly size: Dec;
  /** Makes it an iceberg, which queues afresh for each slice of this size. */
  readonly peak?: Dec;
  readonly handling: Handling;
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
  ) {}

  /** Whether the market's events no longer concern it. */
  get isIdle(): boolean {
    return this.resting.buy.length + this.resting.sell.length === 0 && this.taken.isEmpty;
  }

  /** The levels of `side` that this trader has not taken yet. */
  available(side: Side): Iterable<Level> {
    return this.taken.available(this.book, side, this.lotSize);
  }

  /** An order reaches the book: it takes what it can, and the rest joins the back of its level or ends. */
  arrive({ side, price, size, peak, handling, tag }: PaperRequest<Tag>): PaperOrder<Tag> | Ending {
    const own = this.resting[opposite(side)][0];
    const meetsOwn = own !== undefined && withinLimit(side, own.price, price);
    const limit = meetsOwn ? own.price : price;
    const best = this.book.side(opposite(side)).best();
    if (handling === 'post' && (meetsOwn || (best && withinLimit(side, Dec.parse(best[0]), price))))
      return 'wouldTrade';
    if (
      handling === 'fok' &&
      sweep(this.available(opposite(side)), side, size, limit).filled.lessThan(size)
    ) {
      return meetsOwn ? 'selfTrade' : 'unfilled';
    }
    const left = this.take(side, limit, size, (at, taken) => this.onFill(tag, at, taken, 'taker'));
    if (left.isZero) return 'filled';
    if (meetsOwn) return 'selfTrade';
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
    for (const order of this.resting[side]) {
      if (!withinLimit(side, Dec.parse(best[0]), order.price)) break;
      (order.queue ??= new QueueEstimate(Dec.ZERO)).clear();
      const filled = order.remaining.minus(this.take(side, order.price, order.remaining));
      if (!filled.isZero) this.fill(order, filled);
    }
  }

  /** Takes displayed size up to a limit, and returns how much of `size` is left. */
  private take(side: Side, limit: Dec, size: Dec, each?: (price: Dec, size: Dec) => void): Dec {
    let left = size;
    for (const level of this.available(opposite(side))) {
      const price = Dec.parse(level[0]);
      if (left.isZero || !withinLimit(side, price, limit)) break;
      const taken = Dec.min(left, Dec.parse(level[1]));
      left = left.minus(taken);
      this.taken.take(opposite(side), level[0], taken);
      each?.(price, taken);
    }
    return left;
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
    const prices = [...this.taken.prices(side), ...this.resting[side].map((order) => order.level)];
    return prices.map((price) => [price, this.book.side(side).sizeAt(price)]);
  }
}
