import { Dec } from '../../domain/decimal';
import {
  MatchingEngine,
  type Handling,
  type OrderRequest,
  type Outcome,
  type RestingOrder,
} from '../../domain/engine/matching-engine';
import { Grid, lots, MAX_STEPS, ticks, type Lots, type Ticks } from '../../domain/engine/units';
import { opposite, type Level, type Levels, type Side, type Trade } from '../../domain/market-data';
import type { Market } from '../../protocol/markets';
import { refuse } from '../../protocol/problem';
import type { OpenOrder } from '../accounts/open-order';
import { RESTARTED, type Bookkeeper } from '../matching/bookkeeper';
import type { Matcher } from '../matching/matcher';
import type { WorkBudget } from '../matching/work-budget';
import type { PendingWork } from '../pending/pending-work';
import type { Clock } from '../ports/clock';
import { BandReference } from './band-reference';

/** A simulated trader's order has no tag. */
type Tag = OpenOrder | null;

/** Orders further back than this keep their first estimate, so that one cancel cannot cause thousands of writes. */
const ESTIMATED_PLACES = 50;

const GRID_CHANGED = "The market's tick or lot size has changed.";

export interface LocalContext {
  readonly bookkeeper: Bookkeeper;
  readonly pending: PendingWork;
  readonly budget: WorkBudget;
  readonly clock: Clock;
}

/** Works orders on this exchange's own matching engine, where users and simulated traders meet. */
export class LocalMatcher implements Matcher {
  readonly isLive = true;
  readonly engine: MatchingEngine<Tag>;
  readonly band = new BandReference();
  readonly grid: Grid;
  readonly maxPrice: Dec;
  lastTrade: Dec | undefined;
  private readonly bookkeeper: Bookkeeper;
  private readonly resting = new Map<OpenOrder, RestingOrder<Tag>>();
  /** The prices whose queues have changed since `estimateQueues`. */
  private readonly stirred = { buy: new Set<Ticks>(), sell: new Set<Ticks>() };
  private trades: Trade[] = [];
  private lastTradeId = 0;
  private sweep: { readonly taker: OrderRequest<Tag>; readonly time: number } | undefined;

  constructor(
    readonly market: Market,
    private readonly context: LocalContext,
    /** Called when an order may have changed the book, so that `takeChanges` is worth calling. */
    private readonly onChange: () => void,
  ) {
    this.bookkeeper = context.bookkeeper;
    this.engine = new MatchingEngine<Tag>(
      (maker, taker, size) => this.onMatch(maker, taker, size),
      this.bookkeeper.matchHooks(market.id, (order) => this.resting.delete(order)),
    );
    this.grid = new Grid(Dec.parse(market.tickSize), Dec.parse(market.lotSize));
    this.maxPrice = this.grid.price(ticks(MAX_STEPS));
  }

  /** Quotes on the far side of the last trade show that the market has left it. */
  get lastPrice(): Dec | undefined {
    const last = this.lastTrade;
    return last && (this.best('buy')?.greaterThan(last) || this.best('sell')?.lessThan(last))
      ? undefined
      : last;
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

  bandCentre(side: Side, guardAt?: Dec): Dec | undefined {
    const best = this.engine.best(opposite(side));
    if (best === undefined) return undefined;
    return this.grid.price(
      this.band.centre(side, best, this.context.clock.now(), guardAt && this.grid.ticks(guardAt)),
    );
  }

  anchorBand(side: Side, stopPrice: Dec): void {
    this.band.anchor(side, this.grid.ticks(stopPrice));
  }

  /** For a market without a simulator, as time passes. */
  moveBand(elapsedMs: number): void {
    const last = this.lastTrade && this.grid.ticks(this.lastTrade);
    this.band.follow(
      elapsedMs,
      this.context.clock.now(),
      last,
      this.engine.best('buy'),
      this.engine.best('sell'),
    );
  }

  submit(order: OpenOrder, limit: Dec): void {
    this.conclude(order, this.engine.submit(this.request(order, limit, order.handling)), limit);
  }

  resume(order: OpenOrder, limit: Dec): void {
    this.submit(order, limit);
  }

  amend(order: OpenOrder, limit: Dec): void {
    const handle = this.resting.get(order);
    const [price, size] = [this.grid.ticks(limit), this.grid.lots(order.remaining)];
    if (handle?.price === price && size > 0 && size <= handle.remaining) {
      this.conclude(order, this.engine.amend(handle, price, size), limit);
      return;
    }
    this.remove(order);
    order.priority = this.bookkeeper.nextId();
    this.submit(order, limit);
  }

  remove(order: OpenOrder): void {
    const handle = this.resting.get(order);
    if (handle) this.engine.cancel(handle);
    this.resting.delete(order);
    this.onChange();
  }

  restore(order: OpenOrder): void {
    const { side, price, stopPrice, view } = order;
    if (stopPrice) this.anchorBand(side, stopPrice);
    if (!price || !order.canRest) {
      this.bookkeeper.drop(order, 'cancelled', RESTARTED);
    } else if (!order.remaining.isMultipleOf(this.grid.lotSize) || !this.putOnTick(order, price)) {
      this.bookkeeper.drop(order, 'cancelled', GRID_CHANGED);
    } else if (view.sizeAhead === undefined || order.price !== price) {
      // It was not in the book, and may cross it.
      this.context.pending.pause(order, order.price ?? price);
    } else {
      // Nothing is recorded, or every start would write every open order again.
      const outcome = this.engine.submit(this.request(order, price, 'post'));
      if (typeof outcome === 'string') this.bookkeeper.end(order, outcome, price);
      else this.resting.set(order, outcome);
    }
  }

  estimateQueues(): void {
    for (const side of ['buy', 'sell'] as const) {
      for (const price of this.stirred[side]) {
        if (!this.context.budget.allows(this.market.id)) return;
        this.context.budget.spend(this.market.id, 0.25);
        this.stirred[side].delete(price);
        let ahead = 0;
        let place = 0;
        for (const { tag, shown } of this.engine.queue(side, price)) {
          if (++place > ESTIMATED_PLACES) break;
          if (tag) this.bookkeeper.setSizeAhead(tag, this.grid.size(lots(ahead)));
          ahead += shown;
        }
      }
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

  /** A triggered stop that guards a position is moved onto a changed tick, towards the market. */
  private putOnTick(order: OpenOrder, price: Dec): boolean {
    const { tickSize } = this.grid;
    if (price.isMultipleOf(tickSize)) return true;
    if (!order.stopPrice || !this.bookkeeper.displaces(order)) return false;
    const onTick = Dec.max(tickSize, price.roundTo(tickSize, order.side === 'buy' ? 'ceil' : 'floor'));
    order.update({ price: onTick.toString() }, this.context.clock.now());
    this.bookkeeper.record(order);
    return true;
  }

  private request(order: OpenOrder, limit: Dec, handling: Handling): OrderRequest<Tag> {
    const { accountId: owner, side, displaySize } = order;
    const size = this.grid.lots(order.remaining);
    const peak = displaySize && lots(Math.max(1, this.grid.lots(displaySize)));
    const displaces = this.bookkeeper.displaces(order);
    return { owner, side, price: this.grid.ticks(limit), size, peak, handling, displaces, tag: order };
  }

  private conclude(order: OpenOrder, outcome: Outcome<Tag>, limit: Dec): void {
    this.onChange();
    this.context.pending.noteBook(this.market.id);
    // Less than a lot can be left of an order that was placed under a smaller lot.
    if (outcome === 'filled' && !order.inPlay.isZero) this.bookkeeper.close(order, 'cancelled', GRID_CHANGED);
    else if (typeof outcome === 'string') this.bookkeeper.end(order, outcome, limit);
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
    if (this.sweep?.taker !== taker) this.sweep = { taker, time: this.context.clock.now() };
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
    this.lastTrade = price;
    this.band.noteTrade(taker.side, maker.price, time);
    this.context.pending.notePrice(this.market, { high: price, low: price });
  }

  private toLevel([price, size]: [Ticks, Lots]): Level {
    return [this.grid.price(price).toString(), this.grid.size(size).toString()];
  }
}
