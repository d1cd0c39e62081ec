import { Dec } from '../decimal';
import { MAX_FOK_MATCHES, NO_HOOKS, type Ending, type MatchHooks } from '../engine/matching-engine';
import { opposite, type Level, type Levels, type Side } from '../market-data';
import { firstLevels, sweep, withinLimit } from '../sweep';
import type { PaperFillListener, PaperOrder, PaperRequest } from './paper-order';
import type { RealMarket } from './real-market';
import { RestingOrders, type RestRequest } from './resting-orders';
import type { TakenLiquidity } from './taken-liquidity';
import type { Print } from './traded-since';

const SIDES = ['buy', 'sell'] as const;

/**
 * One account's simulated orders against a real market, which they never change. Wherever the data leaves
 * room for doubt, the order fills later or less. Call it only while the book is live.
 */
export class PaperTrader<Tag> {
  private readonly resting: Record<Side, RestingOrders<Tag>>;

  constructor(
    private readonly market: RealMarket,
    private readonly lotSize: Dec,
    private readonly taken: TakenLiquidity,
    private readonly onFill: PaperFillListener<Tag>,
    private readonly hooks: MatchHooks<Tag> = NO_HOOKS,
  ) {
    const on = (side: Side): RestingOrders<Tag> => new RestingOrders(side, market, lotSize, taken, onFill);
    this.resting = { buy: on('buy'), sell: on('sell') };
  }

  /** Whether the market's events no longer concern it. */
  get isIdle(): boolean {
    return this.taken.isEmpty && !SIDES.some((side) => this.orders(side).length > 0 || this.watchesAll(side));
  }

  /** The levels of `side` that neither this trader nor the tape has taken yet. */
  available(side: Side): Iterable<Level> {
    return this.taken.available(side, this.market.levels(side), this.lotSize);
  }

  /** Best price first, then oldest first. */
  orders(side: Side): readonly PaperOrder<Tag>[] {
    return this.resting[side].orders;
  }

  /** The prices at which a change of size concerns it. */
  pricesOfInterest(side: Side): string[] {
    return [...this.taken.prices(side), ...this.orders(side).map((order) => order.level)];
  }

  /** Whether a change at any price concerns it, as while a quote that it took may be moving. */
  watchesAll(side: Side): boolean {
    return this.taken.isMoving(side);
  }

  /** An order meets the book: it takes what it can, and the rest joins the back of its level or ends. */
  arrive(request: PaperRequest<Tag>): PaperOrder<Tag> | Ending {
    const { side, price, handling, tag } = request;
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
    const order = this.resting[side].join({ ...request, size: left });
    return order.remaining.isZero ? 'filled' : order;
  }

  /** Puts an order back with a known size ahead, as after a restart. */
  restore(request: RestRequest<Tag>, ahead: Dec | undefined): PaperOrder<Tag> {
    return this.resting[request.side].restore(request, ahead);
  }

  cancel(order: PaperOrder<Tag>): void {
    this.resting[order.side].remove(order);
  }

  /** Call after the book has changed: with the changes, or with none after a snapshot or changes not told of. */
  onBook(changes: Levels | undefined): void {
    const { bookMoment, rhythm } = this.market;
    for (const side of SIDES) {
      const reach = this.orders(opposite(side))[0]?.price;
      const levels = changes?.[side === 'buy' ? 'bids' : 'asks'] ?? this.levelsOfInterest(side, reach);
      this.taken.follow(side, levels, reach, bookMoment.received);
      this.resting[side].onLevels(levels, changes !== undefined && rhythm.reportsEachChange);
    }
    for (const side of SIDES) this.fillQuotedThrough(side);
  }

  onTrade(print: Print): void {
    this.taken.sawTrade(print);
    this.resting[print.side].onTrade(print);
  }

  /** What stops an order before it touches the book. */
  private obstacle({ side, price, size, handling }: PaperRequest<Tag>): Ending | undefined {
    const own = this.ownWithin(side, price);
    if (handling === 'post') return own || this.isQuotedThrough(side, price) ? 'wouldTrade' : undefined;
    if (handling !== 'fok') return undefined;
    if (!this.hooks.hasRoom()) return 'paused';
    const offers = firstLevels(this.available(opposite(side)), MAX_FOK_MATCHES);
    const { filled, levels } = sweep(offers, side, size, own?.price ?? price);
    if (!filled.lessThan(size)) return undefined;
    return levels === MAX_FOK_MATCHES ? 'tooMany' : own ? 'selfTrade' : 'unfilled';
  }

  /** The first of the trader's own orders that an order on `side` with this limit would meet. */
  private ownWithin(side: Side, limit: Dec): PaperOrder<Tag> | undefined {
    const [own] = this.orders(opposite(side));
    return own && withinLimit(side, own.price, limit) ? own : undefined;
  }

  private isQuotedThrough(side: Side, price: Dec): boolean {
    const [best] = this.market.levels(opposite(side));
    return best !== undefined && withinLimit(side, Dec.parse(best[0]), price);
  }

  /** Whoever quotes at or through a resting order's price would have traded with it, at that order's price. */
  private fillQuotedThrough(side: Side): void {
    let exhausted = false;
    for (const order of this.orders(side)) {
      if (!this.isQuotedThrough(side, order.price)) break;
      this.resting[side].clearAhead(order);
      // An order that did not fill whole leaves nothing for those behind it.
      if (exhausted) continue;
      const filled = order.remaining.minus(this.take(side, order.price, order.remaining));
      exhausted = filled.lessThan(order.remaining);
      if (!filled.isZero) this.resting[side].fill(order, filled);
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
    this.taken.take(opposite(side), price, taken, this.market.sight(opposite(side), price).size);
    return taken;
  }

  /** With those that a resting order reaches, to which a taken quote may have moved. */
  private levelsOfInterest(side: Side, reach: Dec | undefined): Level[] {
    const book = this.market.book.side(side);
    const levels = new Map(this.pricesOfInterest(side).map((price) => [price, book.sizeAt(price)]));
    for (const [price, size] of book.levels()) {
      if (!reach || !withinLimit(opposite(side), Dec.parse(price), reach)) break;
      levels.set(price, size);
    }
    return [...levels];
  }
}
