import { Dec } from '../decimal';
import type { Level, Side } from '../market-data';
import { withinLimit } from '../sweep';
import type { PaperFillListener, PaperOrder, PaperRequest } from './paper-order';
import { QueueEstimate } from './queue-estimate';
import type { RealMarket, Sighting } from './real-market';
import type { TakenLiquidity } from './taken-liquidity';
import type { Print } from './traded-since';

export type RestRequest<Tag> = Omit<PaperRequest<Tag>, 'handling' | 'displaces'>;

/** One trader's paper orders on one side: their places in the real queues, and their fills from trades. */
export class RestingOrders<Tag> {
  private list: PaperOrder<Tag>[] = [];

  constructor(
    private readonly side: Side,
    private readonly market: RealMarket,
    private readonly lotSize: Dec,
    private readonly taken: TakenLiquidity,
    private readonly onFill: PaperFillListener<Tag>,
  ) {}

  /** Best price first, then oldest first. */
  get orders(): readonly PaperOrder<Tag>[] {
    return this.list;
  }

  /** Puts an order at the back of its level, and gives it the trades that it has been there for. */
  join(request: RestRequest<Tag>): PaperOrder<Tag> {
    const { market } = this;
    const { moment, level } = request.arrival;
    const order = this.insert(request);
    const start = level ?? this.sight(order);
    if (this.isShown(order)) order.queue = new QueueEstimate(market.clock, start);
    const from = market.clock.compare(start.moment, moment) < 0 ? start.moment : moment;
    for (const print of market.printsFrom(from)) {
      const reaches = print.side === this.side && withinLimit(this.side, print.price, order.price);
      if (reaches && !order.remaining.isZero) this.meet(order, print);
    }
    if (level) order.queue?.sawOrder(this.sight(order));
    order.lastPrint = market.lastPrint;
    return order;
  }

  /** Puts an order back with a known size ahead, as after a restart. */
  restore(request: RestRequest<Tag>, ahead: Dec | undefined): PaperOrder<Tag> {
    const order = this.insert(request);
    order.queue = ahead && new QueueEstimate(this.market.clock, this.sight(order), ahead);
    order.lastPrint = this.market.lastPrint;
    return order;
  }

  remove(order: PaperOrder<Tag>): void {
    this.list = this.list.filter((other) => other !== order);
  }

  /** `byOne` says that one order made each of these changes. */
  onLevels(levels: readonly Level[], byOne: boolean): void {
    if (this.list.length === 0) return;
    const changed = new Set(levels.map(([price]) => price));
    for (const order of this.list) {
      // A level that slips off the end of a shallow book has not emptied.
      if ((order.queue && !changed.has(order.level)) || !this.isShown(order)) continue;
      if (!order.queue) order.queue = this.newQueue(order);
      else if (byOne) order.queue.sawOrder(this.sight(order));
      else order.queue.sawLevel(this.sight(order));
    }
  }

  /** A trade is shared among the orders in their priority, so it never fills more than its size. */
  onTrade(print: Print): void {
    for (const order of this.list) {
      if (!withinLimit(this.side, print.price, order.price)) break;
      if (print.number > order.lastPrint) this.meet(order, print);
    }
  }

  /** The other side has quoted at or through the order's price, so nothing is left ahead of it. */
  clearAhead(order: PaperOrder<Tag>): void {
    (order.queue ??= this.newQueue(order)).clear(this.market.bookMoment);
  }

  fill(order: PaperOrder<Tag>, size: Dec): void {
    order.remaining = order.remaining.minus(size);
    order.slice = order.slice?.minus(size);
    if (order.remaining.isZero) this.remove(order);
    else if (order.slice && order.slice.sign <= 0) {
      order.slice = order.peak;
      order.queue = this.newQueue(order);
    }
    this.onFill(order.tag, order.price, size, 'maker');
  }

  /** For a trade at or through the order's price. */
  private meet(order: PaperOrder<Tag>, print: Print): void {
    const wasThere = this.wasThereFor(order, print);
    const through = !print.price.equals(order.price);
    const queue = (order.queue ??= this.newQueue(order));
    if (through && wasThere) queue.clear(print);
    const beyond = through ? print.size : queue.sawTrade(print);
    if (!wasThere) return;
    const offered = through || !order.slice ? order.remaining : Dec.min(order.slice, order.remaining);
    const filled = Dec.min(offered, beyond.minus(this.taken.takenOf(print)).roundTo(this.lotSize, 'floor'));
    if (filled.sign <= 0) return;
    this.taken.takeOf(print, filled);
    this.fill(order, filled);
  }

  /** Within one millisecond only the order of reports tells, and that of a late trade tells nothing. */
  private wasThereFor({ arrival }: PaperOrder<Tag>, print: Print): boolean {
    const order = this.market.clock.compare(print, arrival.moment);
    return print.number > arrival.lastPrint && (order > 0 || (order === 0 && print.shownIn > 0));
  }

  private insert({ side, price, size, peak, arrival, tag }: RestRequest<Tag>): PaperOrder<Tag> {
    const order = {
      side,
      price,
      level: price.toString(),
      tag,
      peak,
      arrival,
      remaining: size,
      slice: peak,
      queue: undefined,
      lastPrint: 0,
    };
    this.list.splice(this.list.findLastIndex((other) => withinLimit(side, price, other.price)) + 1, 0, order);
    return order;
  }

  private newQueue(order: PaperOrder<Tag>): QueueEstimate {
    return new QueueEstimate(this.market.clock, this.sight(order));
  }

  private isShown({ price }: PaperOrder<Tag>): boolean {
    const worst = this.market.book.side(this.side).worst();
    return !worst || withinLimit(this.side, Dec.parse(worst[0]), price);
  }

  private sight({ level }: PaperOrder<Tag>): Sighting {
    return this.market.sight(this.side, level);
  }
}
