import type { Dec } from '../../domain/decimal';
import { isOpen } from '../../protocol/order-status';
import type { AccountState } from '../trading/account-state';
import type { OpenOrder } from '../trading/open-order';

/** The market has been at least as high as `high` and as low as `low`. A trade shows both; a bid shows `high`. */
export interface PriceSighting {
  readonly high?: Dec;
  readonly low?: Dec;
}

export type Happening =
  | { readonly kind: 'price'; readonly marketId: string; readonly sighting: PriceSighting }
  | { readonly kind: 'entryFilled'; readonly order: OpenOrder; readonly price: Dec; readonly size: Dec };

/**
 * What conditional orders are waiting for, and what has happened that they have yet to act on. Matching
 * only takes notes here, because an order cannot be sent while another is being matched.
 */
export class Agenda {
  private readonly stops = new Map<string, Set<OpenOrder>>();
  private readonly expiring = new Set<OpenOrder>();
  private nextExpiry = Infinity;
  private happenings: Happening[] = [];
  private readonly unchecked = new Map<AccountState, Set<string>>();

  /** Call whenever an order has changed. */
  track(order: OpenOrder, owner: AccountState): void {
    const { market, goodTill } = order.view;
    if (order.isWaiting) this.stops.set(market, (this.stops.get(market) ?? new Set<OpenOrder>()).add(order));
    else if (this.stops.get(market)?.delete(order) && this.stops.get(market)?.size === 0)
      this.stops.delete(market);

    if (goodTill !== undefined && isOpen(order.view)) {
      this.expiring.add(order);
      this.nextExpiry = Math.min(this.nextExpiry, goodTill);
    } else {
      this.expiring.delete(order);
    }
    if (owner.hasReduceOnly(market))
      this.unchecked.set(owner, (this.unchecked.get(owner) ?? new Set<string>()).add(market));
  }

  hasStops(marketId: string): boolean {
    return this.stops.has(marketId);
  }

  /** Oldest first. */
  stopsIn(marketId: string): OpenOrder[] {
    return [...(this.stops.get(marketId) ?? [])];
  }

  notePrice(marketId: string, sighting: PriceSighting): void {
    // A fill that is still on the list may be about to create a stop.
    if (this.hasStops(marketId) || this.happenings.length > 0)
      this.happenings.push({ kind: 'price', marketId, sighting });
  }

  noteFill(order: OpenOrder, price: Dec, size: Dec): void {
    if (order.view.bracket) this.happenings.push({ kind: 'entryFilled', order, price, size });
  }

  /** In the order they happened, including those that are added on the way. */
  *takeHappenings(): Generator<Happening, void> {
    for (const happening of this.happenings) yield happening;
    this.happenings = [];
  }

  /** The stakes with reduce-only orders in which something has changed. */
  takeUnchecked(): [AccountState, Set<string>][] {
    const stakes = [...this.unchecked];
    this.unchecked.clear();
    return stakes;
  }

  takeExpired(now: number): OpenOrder[] {
    if (now < this.nextExpiry) return [];
    const expired: OpenOrder[] = [];
    this.nextExpiry = Infinity;
    for (const order of this.expiring) {
      const { goodTill = Infinity } = order.view;
      if (goodTill <= now) expired.push(order);
      else this.nextExpiry = Math.min(this.nextExpiry, goodTill);
    }
    return expired;
  }
}
