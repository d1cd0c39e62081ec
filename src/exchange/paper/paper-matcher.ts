import { PRICE_DIGITS } from '../../domain/book-side';
import { Dec } from '../../domain/decimal';
import { opposite, type Level, type Levels, type Side } from '../../domain/market-data';
import type { Arrival, PaperOrder } from '../../domain/paper/paper-order';
import { PaperTrader } from '../../domain/paper/paper-trader';
import { RealMarket } from '../../domain/paper/real-market';
import type { Print } from '../../domain/paper/traded-since';
import type { ReplayClock } from '../../domain/replay-clock';
import type { Market } from '../../protocol/markets';
import { refuse } from '../../protocol/problem';
import type { FeedEvent } from '../../venues/feed';
import type { AccountState } from '../accounts/account-state';
import type { Accounts } from '../accounts/accounts';
import type { OpenOrder } from '../accounts/open-order';
import type { MarketBoard } from '../markets/market-board';
import { RESTARTED, type Bookkeeper } from '../matching/bookkeeper';
import type { Matcher } from '../matching/matcher';
import type { WorkBudget } from '../matching/work-budget';
import type { PendingWork } from '../pending/pending-work';
import type { Clock } from '../ports/clock';
import { OrderArrivals } from './order-arrivals';
import { PaperTraders } from './paper-traders';

/** The trades of one sweep are all reported within this long. */
const SAME_BURST_MS = 500;

export interface PaperContext {
  readonly accounts: Accounts;
  readonly bookkeeper: Bookkeeper;
  readonly pending: PendingWork;
  readonly budget: WorkBudget;
  readonly clock: Clock;
  readonly latencyMs: number;
  /** Runs a step that no command caused, then stores and publishes what it changed. */
  run(step: () => void): void;
}

/** Works orders on paper against a live or replayed book. Each account has the whole book to itself. */
export class PaperMatcher implements Matcher {
  readonly market: Market;
  readonly maxPrice = Dec.parse('9'.repeat(PRICE_DIGITS));
  private readonly real: RealMarket;
  private readonly arrivals: OrderArrivals;
  private readonly traders: PaperTraders;
  private readonly resting = new Map<OpenOrder, PaperOrder<OpenOrder>>();
  /** Orders that have waited for the book, and now wait for their turn to meet it. */
  private readonly released = new Map<OpenOrder, { readonly limit: Dec; readonly arrival: Arrival }>();
  /** Accepted orders that cannot join the book until it is live again, with their limits. */
  private readonly parked = new Map<OpenOrder, Dec>();
  /** When a bracket's resting entry last filled. */
  private entryFilledAt = -Infinity;
  private readonly stopListening: () => void;

  constructor(
    private readonly board: MarketBoard,
    private readonly context: PaperContext,
  ) {
    this.market = board.market;
    this.real = new RealMarket(board.book);
    this.arrivals = new OrderArrivals(this.real, {
      ...context,
      isLive: () => this.isLive,
      meet: ({ order, limit }, arrival) => this.arrive(order, limit, arrival),
      release: ({ order, limit }, arrival) => {
        this.released.set(order, { limit, arrival });
        context.pending.pause(order, limit);
      },
    });
    this.traders = new PaperTraders(board, context.budget, (account) => this.newTrader(account));
    context.pending.of(this.market.id).armed.perAccount = true;
    this.stopListening = board.listen((event) => this.hear(event));
  }

  /** Quotes trigger stops here, so a trade counts only where there are none. */
  get lastPrice(): Dec | undefined {
    const { book, history } = this.board;
    const last = (book.bids.best() ?? book.asks.best()) ? undefined : history.lastTrade;
    return last && Dec.parse(last.price);
  }

  get isLive(): boolean {
    return this.board.state.status === 'live';
  }

  get replayClock(): ReplayClock | undefined {
    return this.board.replayClock;
  }

  get settlementPrice(): Dec | undefined {
    return this.board.settlementPrice;
  }

  check(): void {
    if (!this.isLive) refuse('market_not_live', this.whyNotLive());
  }

  best(side: Side): Dec | undefined {
    const best = this.board.book.side(side).best();
    return best && Dec.parse(best[0]);
  }

  levels(side: Side, account: AccountState): Iterable<Level> {
    return this.traders.peek(account).available(side);
  }

  /** Nobody here can move a real venue's book, so its best price is the market, gap or not. */
  bandCentre(side: Side): Dec | undefined {
    return this.best(opposite(side));
  }

  anchorBand(): void {
    // The band always counts from the best price.
  }

  submit(order: OpenOrder, limit: Dec): void {
    const { bookkeeper } = this.context;
    const turnAway = (): void => {
      if (order.canRest && bookkeeper.displaces(order)) this.parked.set(order, limit);
      else bookkeeper.drop(order, 'rejected', this.whyNotLive());
    };
    this.arrivals.send({ order, limit, turnAway });
  }

  resume(order: OpenOrder, limit: Dec): void {
    const released = this.released.get(order);
    this.released.delete(order);
    // One that was moved in the meantime has not been at this price until now.
    const arrival = released?.limit.equals(limit) ? released.arrival : this.arrivals.now();
    if (this.isLive) this.arrive(order, limit, arrival);
    else if (order.canRest) this.parked.set(order, limit);
    else this.context.bookkeeper.drop(order, 'cancelled', this.whyNotLive());
  }

  amend(order: OpenOrder, limit: Dec): void {
    if (this.parked.has(order)) {
      this.parked.set(order, limit);
      return;
    }
    const placed = this.resting.get(order);
    if (placed?.price.equals(limit) && !order.remaining.greaterThan(placed.remaining)) {
      placed.remaining = order.remaining;
      return;
    }
    this.remove(order);
    order.priority = this.context.bookkeeper.nextId();
    this.context.bookkeeper.setSizeAhead(order, undefined);
    this.arrivals.send({ order, limit, turnAway: () => this.resume(order, limit) });
  }

  remove(order: OpenOrder): void {
    const placed = this.resting.get(order);
    if (placed) {
      const owner = this.context.accounts.ownerOf(order);
      this.traders.peek(owner).cancel(placed);
      this.traders.noteChange(owner);
    }
    this.arrivals.remove(order);
    for (const orders of [this.resting, this.released, this.parked]) orders.delete(order);
  }

  restore(order: OpenOrder): void {
    const { side, price, remaining: size, displaySize: peak, view } = order;
    if (!price || !order.canRest) {
      this.context.bookkeeper.drop(order, 'cancelled', RESTARTED);
    } else if (view.sizeAhead === undefined) {
      this.parked.set(order, price);
    } else {
      const ahead = view.sizeAhead === null ? undefined : Dec.parse(view.sizeAhead);
      this.resting.set(
        order,
        this.traders
          .of(this.context.accounts.ownerOf(order))
          .restore({ side, price, size, peak, arrival: this.arrivals.now(), tag: order }, ahead),
      );
    }
  }

  estimateQueues(): void {
    // Traders that were behind when the book went stale have nothing else to wake them.
    this.catchUp();
    const { bookkeeper, pending } = this.context;
    const { id, quote } = this.market;
    if (this.real.forgetOffBookTrades(this.arrivals.feedTime)) pending.noteBook(id);
    for (const [account, orders] of this.traders.takeStirred()) {
      for (const { tag, queue } of orders) bookkeeper.setSizeAhead(tag, queue?.ahead ?? null);
      if (account.takenIn(id, quote).takeMoves()) bookkeeper.storeAccount(account);
    }
  }

  /** Carries on with what the work budget cut short. */
  catchUp(): void {
    if (this.isLive) this.traders.catchUp();
  }

  /** Lets go of an account that has left memory. What it has taken is stored with it. */
  forget(account: AccountState): void {
    this.traders.forget(account);
  }

  close(): void {
    this.stopListening();
    this.arrivals.close();
  }

  private whyNotLive(): string {
    const { status, reason = 'It is waiting for its first snapshot.' } = this.board.state;
    if (status === 'ended')
      return `The recording of ${this.market.id} has ended, so it takes no more orders.`;
    return `The book of ${this.market.id} is ${status}, so it takes no orders. ${reason}`;
  }

  private arrive(order: OpenOrder, price: Dec, arrival: Arrival): void {
    const { accounts, bookkeeper } = this.context;
    const { side, remaining: size, displaySize: peak, handling } = order;
    const outcome = this.traders.of(accounts.ownerOf(order)).arrive({
      side,
      price,
      size,
      peak,
      handling,
      displaces: bookkeeper.displaces(order),
      arrival,
      tag: order,
    });
    if (typeof outcome === 'string') {
      bookkeeper.end(order, outcome, price);
      return;
    }
    this.resting.set(order, outcome);
    order.valuedAt = price;
    bookkeeper.setSizeAhead(order, outcome.queue?.ahead ?? null);
  }

  /** The market is followed while no order is in it too, as the next one needs its clock and its last trades. */
  private hear(event: FeedEvent): void {
    const { real, arrivals, context } = this;
    const isBook = event.kind === 'snapshot' || event.kind === 'delta';
    arrivals.hear(event.time, isBook);
    const changes = event.kind === 'delta' ? event : undefined;
    if (isBook) real.onBook(changes, { received: event.time, stamp: event.venueTime });
    const trades = event.kind === 'trades' && !event.history ? event.trades : [];
    const prints = trades.map((trade) => real.onTrade(trade, event.time));
    const followed =
      this.traders.size + this.parked.size > 0 || context.pending.followsPrices(this.market.id);
    if (!arrivals.isAwaited && !(followed && this.isLive)) return;
    context.run(() => {
      if (isBook) this.followBook(changes);
      else if (this.isLive) this.followTrades(prints);
      arrivals.releaseDue();
    });
  }

  private followTrades(prints: readonly Print[]): void {
    const { pending, clock } = this.context;
    for (const print of prints) {
      this.traders.onTrade(print);
      if (!pending.heedsPrices(this.market.id)) continue;
      // A bracket's exits are set when we hear of its entry, yet were due for all that traded after that.
      const followsEntry = clock.now() - this.entryFilledAt < SAME_BURST_MS;
      const age = followsEntry ? undefined : this.real.clock.lateness(print);
      const time = age === undefined ? undefined : clock.now() - age;
      pending.notePrice(this.market, { high: print.price, low: print.price, time });
    }
  }

  private followBook(changes: Levels | undefined): void {
    const { pending } = this.context;
    this.traders.onBook(changes);
    // Some feeds carry no trades, and any can miss some, so quotes trigger stops too.
    pending.notePrice(this.market, { high: this.best('buy'), low: this.best('sell') });
    pending.noteBook(this.market.id);
    // They go one at a time, with their owners' reduce-only orders refitted in between.
    for (const [order, limit] of this.parked) pending.pause(order, limit);
    this.parked.clear();
  }

  private newTrader(account: AccountState): PaperTrader<OpenOrder> {
    const { market } = this;
    const { bookkeeper, clock } = this.context;
    const trader = new PaperTrader<OpenOrder>(
      this.real,
      Dec.parse(market.lotSize),
      account.takenIn(market.id, market.quote),
      (order, price, size, liquidity) => {
        bookkeeper.fill(order, market, price, size, liquidity, this.replayClock?.time);
        if (order.view.bracket && liquidity === 'maker') this.entryFilledAt = clock.now();
        if (order.inPlay.isZero) this.resting.delete(order);
      },
      bookkeeper.matchHooks(market.id, (order) => this.resting.delete(order)),
    );
    // The book has moved on since this account last followed it.
    if (this.isLive) trader.onBook(undefined);
    return trader;
  }
}
