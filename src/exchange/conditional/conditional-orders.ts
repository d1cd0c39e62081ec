import type { Dec } from '../../domain/decimal';
import type { Accounts } from '../accounts/accounts';
import type { OpenOrder } from '../accounts/open-order';
import type { Bookkeeper } from '../matching/bookkeeper';
import type { Matcher } from '../matching/matcher';
import type { WorkBudget } from '../matching/work-budget';
import type { Matchers } from '../orders/matchers';
import type { OrderHandler } from '../orders/order-handler';
import type { MarketWork } from '../pending/market-work';
import type { PendingWork } from '../pending/pending-work';
import type { Clock } from '../ports/clock';
import { coverFill } from './brackets';
import { fitReduceOnly } from './reduce-only';
import { armedLimit, triggerStop } from './send-stops';

/** A market stores this many moves of trailing stops between two calls of `allowTrailing`. */
export const TRAILS_AT_ONCE = 100;

export interface ConditionalContext {
  readonly pending: PendingWork;
  readonly accounts: Accounts;
  readonly matchers: Matchers;
  readonly handler: OrderHandler;
  readonly bookkeeper: Bookkeeper;
  readonly budget: WorkBudget;
  readonly clock: Clock;
}

/** Works the orders that the server holds: stops, brackets, reduce-only and good-till-time. */
export class ConditionalOrders {
  private readonly trailsStored = new Map<MarketWork, number>();

  constructor(private readonly parts: ConditionalContext) {}

  /** Call before each step. No order trades after its time, so a market with more to expire has to wait. */
  expire(): void {
    const { pending, budget, handler, clock } = this.parts;
    const now = clock.now();
    for (const market of pending.overdue(now)) {
      for (const order of market.expired(now)) {
        if (!budget.allows(market.marketId)) {
          budget.halt(market.marketId);
          break;
        }
        budget.spend(market.marketId, 1);
        handler.close(order, 'expired');
      }
    }
  }

  /** Call after each step. What the step set off joins its commit, as far as the work budget goes. */
  settle(): void {
    const { pending, matchers } = this.parts;
    this.followUp();
    for (const market of pending.busy) {
      const matcher = matchers.find(market.marketId);
      // A market that is not running is looked at again with its first event.
      const finished = !matcher || (this.sendDue(market, matcher) && this.storeTrails(market));
      if (finished) pending.busy.delete(market);
    }
  }

  /** A trailing stop triggers where it really is. Storing each move of thousands would swamp everything else. */
  allowTrailing(): void {
    for (const market of this.trailsStored.keys()) this.parts.pending.busy.add(market);
    this.trailsStored.clear();
  }

  /** For a shutdown, which must lose no move. */
  storeAllTrails(): void {
    for (const market of [...this.trailsStored.keys(), ...this.parts.pending.busy]) {
      for (let order = nextMoved(market); order; order = nextMoved(market))
        this.parts.bookkeeper.showTrail(order);
    }
  }

  /** What may not be put off: a position must never be stored without its exits, nor these be too large. */
  private followUp(): void {
    const { pending, accounts, matchers, handler } = this.parts;
    do {
      this.fitReduceOnly();
      for (const event of pending.takeEvents()) {
        if (event.kind === 'price') pending.see(event.market, event.sighting);
        else {
          const { order } = event;
          const traded = coverFill(event, accounts.ownerOf(order), matchers.get(order.view.market), handler);
          if (traded) this.fitReduceOnly();
        }
      }
    } while (pending.hasUnchecked);
  }

  private fitReduceOnly(): void {
    const { pending, handler } = this.parts;
    for (const [account, marketId] of pending.takeUnchecked()) fitReduceOnly(account, marketId, handler);
  }

  /** Says whether nothing is left to send. */
  private sendDue(market: MarketWork, matcher: Matcher): boolean {
    const { budget, accounts } = this.parts;
    for (let sent = true; sent;) {
      sent = false;
      for (const [order, send] of this.due(market, matcher)) {
        if (!budget.allows(market.marketId)) return false;
        const owner = accounts.ownerOf(order);
        send();
        budget.spend(market.marketId, 1);
        budget.spendOnAccount(market.marketId, owner.orders.size);
        this.followUp();
        sent = true;
      }
    }
    return true;
  }

  /** In the order they came to the market: a paused taker is older than the stops that it has reached. */
  private *due(market: MarketWork, matcher: Matcher): Generator<[OpenOrder, () => void], void> {
    const { accounts, handler } = this.parts;
    for (const [order, limit] of market.paused) yield [order, () => handler.resume(order, limit)];
    const limitOf = (order: OpenOrder, stopPrice: Dec): Dec | undefined =>
      armedLimit(matcher, accounts.ownerOf(order), order.side, stopPrice);
    for (const order of market.armed.ready((like, stopPrice) => limitOf(like, stopPrice) !== undefined))
      yield [order, () => handler.resend(order, limitOf(order, order.stopPrice as Dec) as Dec)];
    for (const [order, stopPrice] of market.reached)
      yield [order, () => triggerStop(order, stopPrice, accounts.ownerOf(order), matcher, this.parts)];
  }

  /** Says whether it has stored all that it may for now. */
  private storeTrails(market: MarketWork): boolean {
    const { budget, bookkeeper } = this.parts;
    let stored = this.trailsStored.get(market) ?? 0;
    while (stored < TRAILS_AT_ONCE && (market.stops.sell.hasMoved || market.stops.buy.hasMoved)) {
      if (!budget.allows(market.marketId)) return false;
      const order = nextMoved(market, stored);
      if (!order) break;
      bookkeeper.showTrail(order);
      this.trailsStored.set(market, ++stored);
    }
    return true;
  }
}

/** The sides alternate, so that neither keeps the other waiting. */
function nextMoved({ stops: { sell, buy } }: MarketWork, turn = 0): OpenOrder | undefined {
  return turn % 2 === 0 ? (sell.nextMoved() ?? buy.nextMoved()) : (buy.nextMoved() ?? sell.nextMoved());
}
