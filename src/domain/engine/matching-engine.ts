import { opposite, type Side } from '../market-data';
import { sizeOver, wholeRounds } from './iceberg-rounds';
import { PriceLevels, type QueuedOrder, type RestingOrder } from './price-levels';
import { lots, type Lots, type Ticks } from './units';

export type { RestingOrder };

/** `rest` is good till cancelled, `ioc` drops what does not fill, `fok` is all or nothing, `post` never takes. */
export type Handling = 'rest' | 'ioc' | 'fok' | 'post';

/** A market order is an `ioc` or `fok` order priced at the edge of its band. */
export interface OrderRequest<Tag> {
  readonly owner: string;
  readonly side: Side;
  readonly price: Ticks;
  readonly size: Lots;
  /** Makes it an iceberg, which rests this much at a time and rejoins the back for each slice. */
  readonly peak?: Lots;
  readonly handling: Handling;
  /** Its owner's orders in its way are cancelled, instead of stopping it. Not for a `fok`. */
  readonly displaces?: boolean;
  readonly tag: Tag;
}

/**
 * Why an order is not in the book: it `filled`; the rest of an `ioc`, or all of a `fok`, was `unfilled`;
 * it met its owner's order (`selfTrade`); it was `paused` by the `MatchHooks`, and its rest may be sent again;
 * a `post` order `wouldTrade`; its level's size would pass 2^53 (`levelFull`); or a `fok` needs more than
 * `MAX_FOK_MATCHES` (`tooMany`). The last three, and a `fok` that does not fill, change nothing.
 */
export type Ending = 'filled' | 'unfilled' | 'selfTrade' | 'paused' | 'wouldTrade' | 'levelFull' | 'tooMany';

/** A `fok` cannot pause half way, so the resting orders that it may meet are limited. */
export const MAX_FOK_MATCHES = 500;

/** Have a say in a taker's progress. They must not call back into the matcher. */
export interface MatchHooks<Tag> {
  /** Asked before each match, and for a `fok` before the first. */
  hasRoom(): boolean;
  /** This order has left the book to make way for its owner's. */
  displaced(tag: Tag): void;
}

export const NO_HOOKS: MatchHooks<unknown> = { hasRoom: () => true, displaced: () => undefined };

export type Outcome<Tag> = RestingOrder<Tag> | Ending;

/** Told of each match, at the maker's price, after the book has changed. It must not call the engine. */
export type MatchListener<Tag> = (maker: RestingOrder<Tag>, taker: OrderRequest<Tag>, size: Lots) => void;

/**
 * Price-time matching for one market, in integer ticks and lots.
 *
 * Self-trade prevention cancels the newer order: a taker that reaches an order of the same owner keeps
 * the fills it has and stops there, unless it `displaces`. An iceberg's slices that one taker would have
 * in turn are one match.
 */
export class MatchingEngine<Tag> {
  private readonly bids = new PriceLevels<Tag>('buy');
  private readonly asks = new PriceLevels<Tag>('sell');

  constructor(
    private readonly onMatch: MatchListener<Tag>,
    private readonly hooks: MatchHooks<Tag> = NO_HOOKS,
  ) {}

  submit(order: OrderRequest<Tag>): Outcome<Tag> {
    return this.obstacle(order) ?? this.execute(order);
  }

  /**
   * Gives a resting order a new price and remaining size. A reduction keeps its place and its handle.
   * Anything else goes through matching again and joins the back of the queue. If the change cannot be
   * made (`wouldTrade`, `levelFull`), the order stays as it was. Throws if it has left the book.
   */
  amend(
    order: RestingOrder<Tag>,
    price: Ticks,
    size: Lots,
    handling: 'rest' | 'post' = 'rest',
  ): Outcome<Tag> {
    if (order.remaining === 0) throw new Error('An order that has left the book cannot be amended.');
    if (price === order.price && size <= order.remaining) {
      this.levelsOf(order.side).reduce(order as QueuedOrder<Tag>, lots(order.remaining - size));
      return order;
    }
    const { owner, side, peak, tag } = order as QueuedOrder<Tag>;
    const request = { owner, side, price, size, peak, handling, tag };
    const added = price === order.price ? lots(size - order.remaining) : size;
    const obstacle = this.obstacle({ ...request, size: added });
    if (obstacle) return obstacle;
    this.cancel(order);
    return this.execute(request);
  }

  /** Does nothing if the order has already left the book. */
  cancel(order: RestingOrder<Tag>): void {
    if (order.remaining > 0) this.levelsOf(order.side).reduce(order as QueuedOrder<Tag>, order.remaining);
  }

  /** The best price at which orders of `side` rest. */
  best(side: Side): Ticks | undefined {
    return this.levelsOf(side).level(0)?.price;
  }

  sizeAt(side: Side, price: Ticks): Lots {
    return this.levelsOf(side).sizeAt(price);
  }

  /** The orders at one price, first in line first. Do not change the book while iterating. */
  *queue(side: Side, price: Ticks): Generator<RestingOrder<Tag>, void> {
    for (let order = this.levelsOf(side).firstAt(price); order; order = order.behind) yield order;
  }

  /** Best first. Do not change the book while iterating. */
  *levels(side: Side): Generator<[Ticks, Lots], void> {
    const levels = this.levelsOf(side);
    for (let depth = 0, level = levels.level(0); level; level = levels.level(++depth)) {
      yield [level.price, level.size];
    }
  }

  /** The levels that changed since the last call. They pile up until taken, so call this regularly. */
  takeChanges(side: Side): [Ticks, Lots][] {
    return this.levelsOf(side).takeChanges();
  }

  private levelsOf(side: Side): PriceLevels<Tag> {
    return side === 'buy' ? this.bids : this.asks;
  }

  /** What stops an order before it touches the book. */
  private obstacle(order: OrderRequest<Tag>): Ending | undefined {
    if (order.handling === 'ioc') return undefined;
    if (order.handling === 'fok') return this.hooks.hasRoom() ? this.dryRun(order) : 'paused';
    if (order.handling === 'post') {
      const best = this.best(opposite(order.side));
      if (best !== undefined && reaches(order, best)) return 'wouldTrade';
    }
    return this.sizeAt(order.side, order.price) + order.size > Number.MAX_SAFE_INTEGER
      ? 'levelFull'
      : undefined;
  }

  /** Walks the same queues as `execute`, under the same rules, to see whether the whole size would fill. */
  private dryRun(order: OrderRequest<Tag>): Ending | undefined {
    const makers = this.levelsOf(opposite(order.side));
    let left: number = order.size;
    let met = 0;
    for (
      let depth = 0, level = makers.level(0);
      level && reaches(order, level.price);
      level = makers.level(++depth)
    ) {
      let hidden = 0;
      for (let maker = level.first; maker; maker = maker.behind) {
        if (maker.owner === order.owner) return 'selfTrade';
        if (++met > MAX_FOK_MATCHES) return 'tooMany';
        left -= maker.shown;
        hidden += maker.remaining - maker.shown;
        if (left <= 0) return undefined;
      }
      left -= hidden;
      if (left <= 0) return undefined;
    }
    return 'unfilled';
  }

  private execute(order: OrderRequest<Tag>): Outcome<Tag> {
    const makers = this.levelsOf(opposite(order.side));
    let left: number = order.size;
    let rounds = 1;
    /** How many more orders give `rounds` slices at once. */
    let inRounds = 0;
    while (left > 0) {
      const maker = makers.level(0)?.first;
      if (!maker || !reaches(order, maker.price)) break;
      if (maker.owner === order.owner && !order.displaces) return 'selfTrade';
      if (order.handling !== 'fok' && !this.hooks.hasRoom()) return 'paused';
      if (maker.owner === order.owner) {
        this.cancel(maker);
        this.hooks.displaced(maker.tag);
        continue;
      }
      let offered: number = maker.behind ? maker.shown : maker.remaining;
      if (inRounds === 0 && offered < maker.remaining && left > maker.level.size)
        ({ rounds, orders: inRounds } = wholeRounds(maker.level, order.owner, left));
      if (inRounds > 0) {
        inRounds--;
        if (maker.behind) offered = sizeOver(maker, rounds);
      }
      const size = lots(Math.min(left, offered));
      left -= size;
      makers.match(maker, size);
      this.onMatch(maker, order, size);
    }
    if (left === 0) return 'filled';
    if (order.handling === 'ioc') return 'unfilled';
    return this.levelsOf(order.side).append(order.owner, order.price, lots(left), order.peak, order.tag);
  }
}

function reaches(order: OrderRequest<unknown>, price: Ticks): boolean {
  return order.side === 'buy' ? price <= order.price : price >= order.price;
}
