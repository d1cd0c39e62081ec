import { Dec } from '../../domain/decimal';
import { SortedIndex } from '../../domain/sorted-index';
import { isOpen } from '../../protocol/order-status';
import type { OpenOrder } from '../accounts/open-order';
import { ArmedStops } from './armed-stops';
import { StopBook, type PriceSighting } from './stop-book';

/** The orders of one market that are waiting for a price, a time, liquidity or their turn. */
export class MarketWork {
  readonly stops = { sell: new StopBook('sell'), buy: new StopBook('buy') };
  /** Stops that the market has reached and that are yet to be sent, with their stop prices. */
  readonly reached = new Map<OpenOrder, Dec>();
  /** How many stops have been added to `reached`. */
  everReached = 0;
  readonly armed = new ArmedStops();
  /** Takers that ran out of work budget, with their limits. They are out of the book meanwhile. */
  readonly paused = new Map<OpenOrder, Dec>();
  /** By minus the time, so the soonest comes first. */
  private readonly expiring = new SortedIndex<OpenOrder>();

  constructor(readonly marketId: string) {}

  /** Whether the market's prices concern any order here. */
  get followsPrices(): boolean {
    return this.stops.sell.size + this.stops.buy.size + this.armed.size > 0;
  }

  get nextExpiry(): number {
    return this.expiring.highestKey?.negated().toNumber() ?? Infinity;
  }

  track(order: OpenOrder): void {
    const { side, stopPrice, view } = order;
    const open = isOpen(view);
    if (stopPrice) {
      if (!order.awaitsTrigger) {
        this.stops[side].delete(order);
        this.reached.delete(order);
      } else if (!this.reached.has(order)) {
        this.stops[side].set(order, stopPrice);
      }
    }
    if (!open || order.isWaiting) this.release(order);
    if (view.goodTill === undefined) return;
    if (open) this.expiring.set(order, Dec.of(-view.goodTill));
    else this.expiring.delete(order);
  }

  /** Forgets that an order was to be sent again. */
  release(order: OpenOrder): void {
    this.armed.delete(order);
    this.paused.delete(order);
  }

  see(sighting: PriceSighting, tickSize: Dec): void {
    for (const stops of [this.stops.sell, this.stops.buy]) {
      for (const [order, stopPrice] of stops.see(sighting, tickSize)) {
        this.reached.set(order, stopPrice);
        this.everReached++;
      }
    }
  }

  /** Where a waiting stop is. A trailing one's order may not show it yet. */
  stopPriceOf(order: OpenOrder): Dec | undefined {
    return this.reached.get(order) ?? this.stops[order.side].trailedTo(order) ?? order.stopPrice;
  }

  expired(now: number): Iterable<OpenOrder> {
    return this.expiring.from(Dec.of(-Math.floor(now)));
  }
}
