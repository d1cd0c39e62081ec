import { isOpen } from '../../protocol/order-status';
import type { AccountState } from '../accounts/account-state';
import type { OpenOrder } from '../accounts/open-order';
import type { MarketBoard } from '../markets/market-board';
import type { MarketDirectory } from '../markets/market-directory';
import { MarketHolds } from './market-holds';
import { PaperMatcher, type PaperContext } from './paper-matcher';

/** A paper matcher for every live or replayed market that is running. */
export class PaperMarkets {
  private readonly matchers = new Map<string, PaperMatcher>();
  /** Stored orders whose market has not started yet. Meanwhile they can be cancelled, and nothing else. */
  private readonly dormant = new Map<string, Set<OpenOrder>>();
  private readonly holds: MarketHolds;
  private stopListening: (() => void) | undefined;

  constructor(
    private readonly markets: MarketDirectory,
    private readonly context: PaperContext,
  ) {
    this.holds = new MarketHolds(markets, context.clock);
  }

  matcher(marketId: string): PaperMatcher | undefined {
    return this.matchers.get(marketId);
  }

  /** For a market that is not running. Call in rising priority. */
  restore(order: OpenOrder): void {
    const { market } = order.view;
    this.dormant.set(market, (this.dormant.get(market) ?? new Set<OpenOrder>()).add(order));
  }

  open(): void {
    this.stopListening = this.markets.listen({
      started: (board) => this.start(board),
      stopped: ({ market }) => {
        this.matchers.get(market.id)?.close();
        this.matchers.delete(market.id);
      },
    });
  }

  /** Call when an account's orders or positions may have changed. */
  keepOpenFor(account: AccountState): void {
    this.holds.set(account.id, account.activeMarkets(), (id) => account.ordersIn(id).length > 0);
  }

  /** An absent owner's position needs no price, so its market may close. */
  forget(account: AccountState): void {
    this.holds.set(account.id, [], () => false);
    for (const matcher of this.matchers.values()) matcher.forget(account);
  }

  estimateQueues(): void {
    for (const matcher of this.matchers.values()) matcher.estimateQueues();
  }

  catchUp(): void {
    for (const matcher of this.matchers.values()) matcher.catchUp();
  }

  close(): void {
    this.stopListening?.();
    this.holds.close();
    for (const matcher of this.matchers.values()) matcher.close();
  }

  private start(board: MarketBoard): void {
    const { id, kind } = board.market;
    if (kind === 'sim') return;
    const matcher = new PaperMatcher(board, this.context);
    this.matchers.set(id, matcher);
    const orders = this.dormant.get(id) ?? [];
    this.dormant.delete(id);
    this.context.run(() => {
      for (const order of orders) if (isOpen(order.view) && !order.isWaiting) matcher.restore(order);
    });
  }
}
