import type { Side } from '../market-data';
import { lots, type Lots, type Ticks } from './units';

/** An order in the book. Callers keep it as their handle, so the engine needs no index of ids. */
export interface RestingOrder<Tag> {
  readonly owner: string;
  readonly side: Side;
  readonly price: Ticks;
  /** Zero once it has left the book. */
  readonly remaining: Lots;
  /** The part of `remaining` that is in the queue. Only an iceberg has more. */
  readonly shown: Lots;
  /** Whether its last match used up a slice, so that it has gone to the back with the next. */
  readonly refilled: boolean;
  /** The caller's own reference. */
  readonly tag: Tag;
}

/** A resting order with its links in the queue at its price. */
export interface QueuedOrder<Tag> extends RestingOrder<Tag> {
  remaining: Lots;
  shown: Lots;
  refilled: boolean;
  readonly peak: Lots | undefined;
  readonly level: PriceLevel<Tag>;
  ahead: QueuedOrder<Tag> | null;
  behind: QueuedOrder<Tag> | null;
}

export interface PriceLevel<Tag> {
  readonly price: Ticks;
  size: Lots;
  first: QueuedOrder<Tag> | null;
  last: QueuedOrder<Tag> | null;
  /** Whether it is waiting in the list of changes. */
  changed: boolean;
}

/** One side of the engine's book: a first-in, first-out queue at each price. */
export class PriceLevels<Tag> {
  /** Worst first, so that the busy end is the cheap one to change. */
  private readonly sorted: PriceLevel<Tag>[] = [];
  private readonly byPrice = new Map<Ticks, PriceLevel<Tag>>();
  private changes: PriceLevel<Tag>[] = [];
  private readonly direction: number;

  constructor(private readonly side: Side) {
    this.direction = side === 'buy' ? 1 : -1;
  }

  /** The level `depth` places from the best. */
  level(depth: number): PriceLevel<Tag> | undefined {
    return depth < this.sorted.length ? this.sorted[this.sorted.length - 1 - depth] : undefined;
  }

  sizeAt(price: Ticks): Lots {
    return this.byPrice.get(price)?.size ?? lots(0);
  }

  firstAt(price: Ticks): QueuedOrder<Tag> | null {
    return this.byPrice.get(price)?.first ?? null;
  }

  /** Puts an order at the back of the queue at its price. */
  append(owner: string, price: Ticks, size: Lots, peak: Lots | undefined, tag: Tag): QueuedOrder<Tag> {
    const level = this.byPrice.get(price) ?? this.open(price);
    const order = {
      owner,
      side: this.side,
      price,
      remaining: size,
      shown: size,
      refilled: false,
      peak,
      tag,
      level,
      ahead: null,
      behind: null,
    };
    this.link(order);
    return order;
  }

  /** Takes size off an order where it stands, hidden size first, and removes it when none is left. */
  reduce(order: QueuedOrder<Tag>, by: Lots): void {
    order.remaining = lots(order.remaining - by);
    if (order.remaining < order.shown) this.takeShown(order, lots(order.shown - order.remaining));
  }

  /** Trades some of an order. More than it shows comes out of its next slices. */
  match(order: QueuedOrder<Tag>, size: Lots): void {
    const { shown, peak = size } = order;
    order.remaining = lots(order.remaining - size);
    this.takeShown(order, size < shown ? size : shown);
    if (size <= shown || order.remaining === 0) return;
    const slice = lots(Math.min(order.remaining, peak - ((size - shown) % peak)));
    this.resize(order.level, slice - order.shown);
    order.shown = slice;
  }

  /** The present size at each price that changed since the last call. */
  takeChanges(): [Ticks, Lots][] {
    const sizes = new Map<Ticks, Lots>();
    for (const level of this.changes) {
      level.changed = false;
      sizes.set(level.price, level.size);
    }
    this.changes = [];
    return [...sizes];
  }

  private takeShown(order: QueuedOrder<Tag>, size: Lots): void {
    const level = order.level;
    order.shown = lots(order.shown - size);
    order.refilled = order.shown === 0 && order.remaining > 0;
    this.resize(level, 0 - size);
    if (order.shown > 0) return;
    if (order.ahead) order.ahead.behind = order.behind;
    else level.first = order.behind;
    if (order.behind) order.behind.ahead = order.ahead;
    else level.last = order.ahead;
    order.ahead = order.behind = null;
    if (order.refilled) this.link(order);
    else if (!level.first) this.close(level);
  }

  /** Shows an order's next slice at the back of its level. */
  private link(order: QueuedOrder<Tag>): void {
    const { level, peak, remaining } = order;
    order.shown = peak !== undefined && peak < remaining ? peak : remaining;
    order.ahead = level.last;
    if (level.last) level.last.behind = order;
    else level.first = order;
    level.last = order;
    this.resize(level, order.shown);
  }

  private resize(level: PriceLevel<Tag>, by: number): void {
    level.size = lots(level.size + by);
    if (level.changed) return;
    level.changed = true;
    this.changes.push(level);
  }

  private open(price: Ticks): PriceLevel<Tag> {
    const level = { price, size: lots(0), first: null, last: null, changed: false };
    this.sorted.splice(this.indexOf(price), 0, level);
    this.byPrice.set(price, level);
    return level;
  }

  private close(level: PriceLevel<Tag>): void {
    if (this.level(0) === level) this.sorted.pop();
    else this.sorted.splice(this.indexOf(level.price), 1);
    this.byPrice.delete(level.price);
  }

  private indexOf(price: Ticks): number {
    let low = 0;
    let high = this.sorted.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (((this.sorted[middle] as PriceLevel<Tag>).price - price) * this.direction < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
