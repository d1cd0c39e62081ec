import { PRICE_DIGITS } from '../../domain/book-side';
import { Dec } from '../../domain/decimal';
import type { Level, Side } from '../../domain/market-data';
import { PaperTrader, type PaperOrder } from '../../domain/paper/paper-trader';
import type { Market } from '../../protocol/markets';
import { refuse } from '../../protocol/problem';
import type { FeedEvent } from '../../venues/feed';
import type { Cancel, Clock } from '../clock';
import type { Agenda } from '../conditional/agenda';
import type { MarketBoard } from '../markets/market-board';
import type { AccountState } from '../trading/account-state';
import type { Accounts } from '../trading/accounts';
import type { Bookkeeper } from '../trading/bookkeeper';
import type { Matcher } from '../trading/matcher';
import type { OpenOrder } from '../trading/open-order';

export interface PaperContext {
  readonly accounts: Accounts;
  readonly bookkeeper: Bookkeeper;
  readonly agenda: Agenda;
  readonly clock: Clock;
  readonly latencyMs: number;
  /** Runs a step that no command caused, then stores and publishes what it changed. */
  run(step: () => void): void;
}

/** Works orders on paper against a live or replayed book. Each account has the whole book to itself. */
export class PaperMatcher implements Matcher {
  readonly market: Market;
  readonly maxPrice = Dec.parse('9'.repeat(PRICE_DIGITS));
  private readonly traders = new Map<AccountState, PaperTrader<OpenOrder>>();
  private readonly resting = new Map<OpenOrder, PaperOrder<OpenOrder>>();
  private readonly travelling = new Map<OpenOrder, Cancel>();
  /** Accepted orders that cannot join the book until it is live again, with their limits. */
  private readonly parked = new Map<OpenOrder, Dec>();
  private readonly stopListening: () => void;

  constructor(
    private readonly board: MarketBoard,
    private readonly context: PaperContext,
  ) {
    this.market = board.market;
    this.stopListening = board.listen((event) => {
      const followed = this.traders.size + this.parked.size > 0 || context.agenda.hasStops(this.market.id);
      if (followed && this.isLive) context.run(() => this.follow(event));
    });
  }

  get lastPrice(): Dec | undefined {
    const last = this.board.history.lastTrade;
    return last && Dec.parse(last.price);
  }

  check(): void {
    if (!this.isLive) refuse('market_not_live', this.whyNotLive());
  }

  best(side: Side): Dec | undefined {
    const best = this.board.book.side(side).best();
    return best && Dec.parse(best[0]);
  }

  levels(side: Side, account: AccountState): Iterable<Level> {
    return this.traderOf(account).available(side);
  }

  submit(order: OpenOrder, limit: Dec): void {
    this.send(order, () => {
      if (this.isLive) this.arrive(order, limit);
      else this.context.bookkeeper.close(order, 'rejected', this.whyNotLive());
    });
  }

  amend(order: OpenOrder, limit: Dec): void {
    const placed = this.resting.get(order);
    if (placed?.price.equals(limit) && !order.remaining.greaterThan(placed.remaining)) {
      placed.remaining = order.remaining;
      return;
    }
    this.remove(order);
    order.priority = this.context.bookkeeper.nextId();
    this.context.bookkeeper.setSizeAhead(order, undefined);
    this.send(order, () => {
      if (this.isLive) this.arrive(order, limit);
      else this.parked.set(order, limit);
    });
  }

  remove(order: OpenOrder): void {
    const placed = this.resting.get(order);
    if (placed) this.traderOf(this.context.accounts.ownerOf(order)).cancel(placed);
    this.travelling.get(order)?.();
    for (const orders of [this.resting, this.travelling, this.parked]) orders.delete(order);
  }

  restore(order: OpenOrder): void {
    const { side, price, remaining: size, displaySize: peak, handling, view } = order;
    if (!price || handling === 'ioc' || handling === 'fok') {
      this.context.bookkeeper.close(
        order,
        'cancelled',
        'The server restarted before the order reached the book.',
      );
    } else if (view.sizeAhead === undefined) {
      this.parked.set(order, price);
    } else {
      const ahead = view.sizeAhead === null ? undefined : Dec.parse(view.sizeAhead);
      this.resting.set(
        order,
        this.traderOf(this.context.accounts.ownerOf(order)).rest(
          { side, price, size, peak, tag: order },
          ahead,
        ),
      );
    }
  }

  estimateQueues(): void {
    for (const [order, { queue }] of this.resting)
      this.context.bookkeeper.setSizeAhead(order, queue?.ahead ?? null);
  }

  /** Lets go of an account that has left memory. What it has taken is stored with it. */
  forget(account: AccountState): void {
    this.traders.delete(account);
  }

  close(): void {
    this.stopListening();
    for (const cancel of this.travelling.values()) cancel();
  }

  private get isLive(): boolean {
    return this.board.state.status === 'live';
  }

  private whyNotLive(): string {
    const { status, reason = 'It is waiting for its first snapshot.' } = this.board.state;
    return `The book of ${this.market.id} is ${status}, so it takes no orders. ${reason}`;
  }

  private send(order: OpenOrder, onArrival: () => void): void {
    const { clock, latencyMs } = this.context;
    if (latencyMs === 0) {
      onArrival();
      return;
    }
    const land = (): void => {
      this.travelling.delete(order);
      onArrival();
    };
    this.travelling.set(
      order,
      clock.after(latencyMs, () => this.context.run(land)),
    );
  }

  private arrive(order: OpenOrder, price: Dec): void {
    const { accounts, bookkeeper } = this.context;
    const { side, remaining: size, displaySize: peak, handling } = order;
    const outcome = this.traderOf(accounts.ownerOf(order)).arrive({
      side,
      price,
      size,
      peak,
      handling,
      tag: order,
    });
    if (typeof outcome === 'string') {
      bookkeeper.end(order, outcome);
      return;
    }
    this.resting.set(order, outcome);
    order.valuedAt = price;
    bookkeeper.setSizeAhead(order, outcome.queue?.ahead ?? null);
  }

  private follow(event: FeedEvent): void {
    if (event.kind === 'trades') {
      for (const trade of event.history ? [] : event.trades) {
        for (const trader of this.traders.values()) trader.onTrade(trade, event.time);
        const price = Dec.parse(trade.price);
        this.context.agenda.notePrice(this.market.id, { high: price, low: price });
      }
      return;
    }
    for (const [account, trader] of this.traders) {
      trader.onBook(event.kind === 'delta' ? event : undefined, event.time);
      if (trader.isIdle) this.traders.delete(account);
    }
    // Some feeds carry no trades, and any can miss some, so quotes trigger stops too.
    this.context.agenda.notePrice(this.market.id, { high: this.best('buy'), low: this.best('sell') });
    for (const [order, limit] of this.parked) {
      this.parked.delete(order);
      this.arrive(order, limit);
    }
  }

  private traderOf(account: AccountState): PaperTrader<OpenOrder> {
    let trader = this.traders.get(account);
    if (trader) return trader;
    const { market } = this;
    const taken = account.takenIn(market.id, market.quote);
    trader = new PaperTrader<OpenOrder>(
      this.board.book,
      Dec.parse(market.lotSize),
      taken,
      (order, price, size, liquidity) => {
        this.context.bookkeeper.fill(order, market, price, size, liquidity);
        if (order.remaining.isZero) this.resting.delete(order);
      },
    );
    // The book has moved on since this account last followed it.
    if (this.isLive) trader.onBook(undefined, this.context.clock.now());
    this.traders.set(account, trader);
    return trader;
  }
}
