import { Dec } from '../../domain/decimal';
import type { Market } from '../../protocol/markets';
import type { AccountState } from '../accounts/account-state';
import type { OpenOrder } from '../accounts/open-order';
import { MarketWork } from './market-work';
import type { PriceSighting } from './stop-book';

/** `size` is the part of the fill that opened a position or added to one. */
export interface EntryFill {
  readonly kind: 'entryFilled';
  readonly order: OpenOrder;
  readonly price: Dec;
  readonly size: Dec;
}

export type MatchEvent =
  { readonly kind: 'price'; readonly market: Market; readonly sighting: PriceSighting } | EntryFill;

/**
 * What conditional orders are waiting for, and what has happened that they have yet to act on. Matching
 * only takes notes here, because an order cannot be sent while another is being matched.
 */
export class PendingWork {
  /** The markets in which something may be ready to send or to store. */
  readonly busy = new Set<MarketWork>();
  private readonly markets = new Map<string, MarketWork>();
  private nextExpiry = Infinity;
  private events: MatchEvent[] = [];
  private readonly unchecked = new Map<AccountState, Set<string>>();

  get hasUnchecked(): boolean {
    return this.unchecked.size > 0;
  }

  of(marketId: string): MarketWork {
    let market = this.markets.get(marketId);
    if (!market) this.markets.set(marketId, (market = new MarketWork(marketId)));
    return market;
  }

  /** Call whenever an order has changed in a way that other orders may depend on. */
  track(order: OpenOrder, owner: AccountState): void {
    const { market, goodTill = Infinity } = order.view;
    this.of(market).track(order);
    this.nextExpiry = Math.min(this.nextExpiry, goodTill);
    if (owner.reduceOnlyIn(market).size > 0)
      this.unchecked.set(owner, (this.unchecked.get(owner) ?? new Set<string>()).add(market));
  }

  /** Keeps a triggered stop until there is something for it to trade with. */
  arm(order: OpenOrder): void {
    const market = this.of(order.view.market);
    market.paused.delete(order);
    market.armed.add(order);
    this.busy.add(market);
  }

  pause(order: OpenOrder, limit: Dec): void {
    const market = this.of(order.view.market);
    market.paused.set(order, limit);
    this.busy.add(market);
  }

  followsPrices(marketId: string): boolean {
    return this.markets.get(marketId)?.followsPrices ?? false;
  }

  /** A fill that is still on the list may be about to create a stop. */
  heedsPrices(marketId: string): boolean {
    return this.followsPrices(marketId) || this.events.length > 0;
  }

  notePrice(market: Market, sighting: PriceSighting): void {
    if (this.heedsPrices(market.id)) this.events.push({ kind: 'price', market, sighting });
  }

  /** The book or its band has changed, so an armed stop may now trade. */
  noteBook(marketId: string): void {
    const market = this.markets.get(marketId);
    if (market && market.armed.size > 0) this.busy.add(market);
  }

  noteFill(order: OpenOrder, price: Dec, size: Dec): void {
    if (order.view.bracket && size.sign > 0) this.events.push({ kind: 'entryFilled', order, price, size });
  }

  /** In the order they happened, including those that are added on the way. */
  *takeEvents(): Generator<MatchEvent, void> {
    for (const event of this.events) yield event;
    this.events = [];
  }

  see({ id, tickSize }: Market, sighting: PriceSighting): void {
    const market = this.of(id);
    market.see(sighting, Dec.parse(tickSize));
    if (market.reached.size > 0 || market.stops.sell.hasMoved || market.stops.buy.hasMoved)
      this.busy.add(market);
  }

  /** The stakes with reduce-only orders in which something has changed, including changes made on the way. */
  *takeUnchecked(): Generator<[AccountState, string], void> {
    for (const [account, marketIds] of this.unchecked) {
      this.unchecked.delete(account);
      for (const marketId of marketIds) yield [account, marketId];
    }
  }

  /** The markets that have orders past their time. */
  *overdue(now: number): Generator<MarketWork, void> {
    if (now < this.nextExpiry) return;
    this.nextExpiry = Infinity;
    for (const market of this.markets.values()) {
      if (market.nextExpiry <= now) yield market;
      this.nextExpiry = Math.min(this.nextExpiry, market.nextExpiry);
    }
  }
}
