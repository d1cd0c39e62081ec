import { Dec } from '../../domain/decimal';
import {
  MatchingEngine,
  type Handling,
  type OrderRequest,
  type Outcome,
  type RestingOrder,
} from '../../domain/engine/matching-engine';
import { Grid, lots, MAX_STEPS, ticks, type Lots, type Ticks } from '../../domain/engine/units';
import type { Level, Levels, Side, Trade } from '../../domain/market-data';
import type { Market } from '../../protocol/markets';
import { refuse } from '../../protocol/problem';
import type { Clock } from '../clock';
import type { Agenda } from '../conditional/agenda';
import type { Bookkeeper } from './bookkeeper';
import type { Matcher } from './matcher';
import type { OpenOrder } from './open-order';

/** A simulated trader's order has no tag. */
type Tag = OpenOrder | null;

/** Orders further back than this keep their first estimate, so that one cancel cannot cause thousands of writes. */
const ESTIMATED_PLACES = 50;

/** Works orders on this exchange's own matching engine, where users and simulated traders meet. */
export class LocalMatcher implements Matcher {
  readonly engine = new MatchingEngine<Tag>((maker, taker, size) => this.onMatch(maker, taker, size));
  readonly grid: Grid;
  readonly maxPrice: Dec;
  lastPrice: Dec | undefined;
  private readonly resting = new Map<OpenOrder, RestingOrder<Tag>>();
  /** The prices whose queues have changed since `estimateQueues`. */
  private readonly stirred = { buy: new Set<Ticks>(), sell: new Set<Ticks>() };
  private trades: Trade[] = [];
  private lastTradeId = 0;
  private sweep: { readonly taker: OrderRequest<Tag>; readonly time: number } | undefined;

  constructor(
    readonly market: Market,
    private readonly bookkeeper: Bookkeeper,
    private readonly agenda: Agenda,
    private readonly clock: Clock,
    /** Called when an order may have changed the book, so that `takeChanges` is worth calling. */
    private readonly onChange: () => void,
  ) {
    this.grid = new Grid(Dec.parse(market.tickSize), Dec.parse(market.lotSize));
    this.maxPrice = this.grid.price(ticks(MAX_STEPS));
  }

  check(size: Dec): void {
    const largest = this.grid.size(lots(MAX_STEPS));
    if (size.greaterThan(largest))
      refuse('invalid_size', `The largest order in this market is ${largest.toString()}.`);
  }

  best(side: Side): Dec | undefined {
    const best = this.engine.best(side);
    return best === undefined ? undefined : this.grid.price(best);
  }

  *levels(side: Side): Generator<Level, void> {
    for (const level of this.engine.levels(side)) yield this.toLevel(level);
  }

  submit(order: OpenOrder, limit: Dec): void {
    this.enter(order, limit, order.handling);
  }

  amend(order: OpenOrder, limit: Dec): void {
    const handle = this.resting.get(order) as RestingOrder<Tag>;
    const outcome = this.engine.amend(handle, this.grid.ticks(limit), this.grid.lots(order.remaining));
    if (outcome !== handle) order.priority = this.bookkeeper.nextId();
    if (typeof outcome === 'string') this.remove(order);
    this.conclude(order, outcome);
  }

  remove(order: OpenOrder): void {
    const handle = this.resting.get(order);
    if (handle) this.engine.cancel(handle);
    this.resting.delete(order);
    this.onChange();
  }

  restore(order: OpenOrder): void {
    if (order.price?.isMultipleOf(this.grid.tickSize) && order.remaining.isMultipleOf(this.grid.lotSize)) {
      this.enter(order, order.price, 'post');
    } else {
      this.bookkeeper.close(order, 'cancelled', "The market's tick or lot size has changed.");
    }
  }

  estimateQueues(): void {
    for (const side of ['buy', 'sell'] as const) {
      for (const price of this.stirred[side]) {
        let ahead = 0;
        let place = 0;
        for (const { tag, shown } of this.engine.queue(side, price)) {
          if (++place > ESTIMATED_PLACES) break;
          if (tag) this.bookkeeper.setSizeAhead(tag, this.grid.size(lots(ahead)));
          ahead += shown;
        }
      }
      this.stirred[side].clear();
    }
  }

  /** The changed levels and the trades since the last call. */
  takeChanges(): Levels & { trades: Trade[] } {
    const trades = this.trades;
    this.trades = [];
    const changes = (side: Side): Level[] =>
      this.engine.takeChanges(side).map((level) => {
        if (this.resting.size > 0) this.stirred[side].add(level[0]);
        return this.toLevel(level);
      });
    return { bids: changes('buy'), asks: changes('sell'), trades };
  }

  private enter(order: OpenOrder, limit: Dec, handling: Handling): void {
    const { accountId: owner, side, displaySize } = order;
    const size = this.grid.lots(order.remaining);
    const peak = displaySize && lots(Math.max(1, this.grid.lots(displaySize)));
    const request = { owner, side, price: this.grid.ticks(limit), size, peak, handling, tag: order };
    this.conclude(order, this.engine.submit(request));
  }

  private conclude(order: OpenOrder, outcome: Outcome<Tag>): void {
    this.onChange();
    if (typeof outcome === 'string') this.bookkeeper.end(order, outcome);
    else if (this.resting.get(order) !== outcome) {
      this.resting.set(order, outcome);
      order.valuedAt = order.price ?? order.valuedAt;
      const ahead = this.engine.sizeAt(outcome.side, outcome.price) - outcome.shown;
      this.bookkeeper.setSizeAhead(order, this.grid.size(lots(ahead)));
      this.bookkeeper.record(order);
    }
  }

  private onMatch(maker: RestingOrder<Tag>, taker: OrderRequest<Tag>, matched: Lots): void {
    const price = this.grid.price(maker.price);
    const size = this.grid.size(matched);
    // One taker's prints share a time, which is how a tape knows to merge them.
    if (this.sweep?.taker !== taker) this.sweep = { taker, time: this.clock.now() };
    const { time } = this.sweep;
    // Ids follow the clock, so they never repeat after a restart though the last few were not stored.
    this.lastTradeId = Math.max(this.lastTradeId + 1, Math.floor(time) * 1000);
    this.trades.push({
      id: String(this.lastTradeId),
      time,
      price: price.toString(),
      size: size.toString(),
      side: taker.side,
    });
    if (taker.tag) this.bookkeeper.fill(taker.tag, this.market, price, size, 'taker');
    if (maker.tag) {
      if (maker.remaining === 0) this.resting.delete(maker.tag);
      else if (maker.refilled) maker.tag.priority = this.bookkeeper.nextId();
      this.bookkeeper.fill(maker.tag, this.market, price, size, 'maker');
    }
    this.lastPrice = price;
    this.agenda.notePrice(this.market.id, { high: price, low: price });
  }

  private toLevel([price, size]: [Ticks, Lots]): Level {
    return [this.grid.price(price).toString(), this.grid.size(size).toString()];
  }
}
