import { Dec } from '../../domain/decimal';
import { MAX_FOK_MATCHES, type Ending, type MatchHooks } from '../../domain/engine/matching-engine';
import { feeOn } from '../../domain/ledger';
import type { AccountData, Fill } from '../../protocol/account';
import type { Market } from '../../protocol/markets';
import { isArmed, isOpen } from '../../protocol/order-status';
import type { AccountState } from '../accounts/account-state';
import type { Accounts } from '../accounts/accounts';
import type { OpenOrder } from '../accounts/open-order';
import type { PendingWork } from '../pending/pending-work';
import type { Clock } from '../ports/clock';
import type { Committer } from '../storage/committer';
import type { WorkBudget } from './work-budget';

export type AccountActivity = Omit<AccountData, 'account'>;

const ENDINGS: Record<Exclude<Ending, 'filled' | 'paused'>, string> = {
  unfilled: 'Not enough was on offer within its price.',
  selfTrade: 'It would have traded with another of your orders.',
  wouldTrade: 'It is post-only and would have traded on arrival.',
  levelFull: 'Its price level cannot hold any more.',
  tooMany: `A fill-or-kill order can make at most ${MAX_FOK_MATCHES} trades.`,
};

export const RESTARTED = 'The server restarted before the order had finished trading.';

/** The only way an order or an account changes, so that every change is both stored and published. */
export class Bookkeeper {
  private changes = new Map<AccountState, { orders: Set<OpenOrder>; fills: Fill[] }>();

  constructor(
    private readonly accounts: Accounts,
    private readonly committer: Committer,
    private readonly pending: PendingWork,
    private readonly budget: WorkBudget,
    private readonly clock: Clock,
  ) {}

  nextId(): number {
    return this.committer.nextId();
  }

  /** Records a new order, or a change made to one. */
  record(order: OpenOrder): void {
    const account = this.accounts.ownerOf(order);
    if (isOpen(order.view)) account.track(order);
    else account.forget(order);
    this.pending.track(order, account);
    this.store(order, account);
  }

  /** What a market's matching asks before it goes on, and tells of the orders that it displaces. */
  matchHooks(marketId: string, onRemoved: (order: OpenOrder) => void): MatchHooks<OpenOrder | null> {
    return {
      hasRoom: () => this.budget.allows(marketId),
      displaced: (order) => {
        if (!order) return;
        onRemoved(order);
        this.budget.spend(marketId, 1);
        this.drop(order, 'cancelled', 'It was in the way of an order that is closing your position.');
      },
    };
  }

  displaces(order: OpenOrder): boolean {
    return this.accounts.ownerOf(order).mayDisplace(order);
  }

  fill(
    order: OpenOrder,
    market: Market,
    price: Dec,
    size: Dec,
    liquidity: Fill['liquidity'],
    replayTime?: number,
  ): void {
    const account = this.accounts.ownerOf(order);
    const time = this.clock.now();
    const fee = feeOn(
      price.times(size),
      Dec.parse(liquidity === 'maker' ? market.makerFeeBps : market.takerFeeBps),
    );
    const opened = order.view.bracket && size.minus(account.closable(market.id, order.side));
    this.payForFill(account, order, liquidity);
    const realised = account.settle(market.id, order.currency, { side: order.side, price, size }, fee);
    const fill: Fill = {
      id: String(this.nextId()),
      orderId: order.id,
      commandId: order.view.commandId,
      market: market.id,
      side: order.side,
      price: price.toString(),
      size: size.toString(),
      fee: fee.toString(),
      realised: realised.toString(),
      currency: order.currency,
      liquidity,
      ...(market.kind === 'sim' ? {} : { paper: true }),
      time,
      ...(replayTime !== undefined && { replayTime }),
    };
    order.fill(price, size, time);
    this.record(order);
    this.committer.batch.fills.push({ accountId: account.id, fill });
    this.changesOf(account).fills.push(fill);
    if (opened) this.pending.noteFill(order, price, opened);
    const sibling = account.siblingOf(order);
    if (sibling) this.reduceWaiting(sibling, size);
  }

  reset(account: AccountState): void {
    account.reset(this.clock.now(), this.nextId());
    this.committer.batch.accounts.add(account);
    this.changesOf(account);
  }

  close(order: OpenOrder, status: 'cancelled' | 'rejected' | 'expired', reason?: string): void {
    order.update(reason === undefined ? { status } : { status, reason }, this.clock.now());
    this.record(order);
  }

  /** Deals with an order that a matcher has not left in the book. */
  end(order: OpenOrder, ending: Ending, limit: Dec): void {
    if (ending === 'paused') {
      this.setSizeAhead(order, undefined);
      this.pending.pause(order, limit);
    } else if (ending !== 'filled') {
      this.drop(order, 'cancelled', ENDINGS[ending]);
    }
  }

  /**
   * The exchange cannot go on with an order, which is out of the book. This is the one place where it gives
   * up on one, and it never does on a stop that guards a position: neither this order nor its pair's.
   */
  drop(order: OpenOrder, status: 'cancelled' | 'rejected', reason: string): void {
    const account = this.accounts.ownerOf(order);
    if (isArmed(order.view) && account.isGuardedBy(order)) {
      this.arm(order);
      return;
    }
    const sibling = account.siblingOf(order);
    this.close(order, status, reason);
    if (sibling?.awaitsTrigger && !account.isGuardedBy(sibling))
      this.close(sibling, 'cancelled', `The other order of its pair was ${status}.`);
  }

  /** Keeps a triggered stop until it can trade. By then the position may be gone, so it may only reduce. */
  arm(order: OpenOrder): void {
    this.makeReduceOnly(order);
    this.pending.arm(order);
  }

  /** For a stop that guards a position. One that rests keeps its size until it is refitted through its matcher. */
  makeReduceOnly(order: OpenOrder): void {
    if (order.view.reduceOnly) return;
    const closable = this.accounts.ownerOf(order).closable(order.view.market, order.side);
    const size = order.canRest ? order.view.size : order.sizeLeaving(Dec.min(order.remaining, closable));
    order.update({ reduceOnly: true, bracket: undefined, size }, this.clock.now());
    this.record(order);
  }

  /** Brings a trailing stop's order up to where the stop has moved. */
  showTrail(order: OpenOrder): void {
    const market = this.pending.of(order.view.market);
    const stopPrice = market.stopPriceOf(order);
    if (!stopPrice || order.stopPrice?.equals(stopPrice)) return;
    const account = this.accounts.ownerOf(order);
    if (!this.changes.has(account)) this.budget.spendOnAccount(market.marketId, account.orders.size);
    order.valuedAt = stopPrice;
    order.update({ stopPrice: stopPrice.toString() }, this.clock.now());
    account.track(order);
    market.track(order);
    this.store(order, account);
  }

  /** Records a new estimate of the size queued ahead of an order. */
  setSizeAhead(order: OpenOrder, size: Dec | null | undefined): void {
    const sizeAhead = size?.toString() ?? (size === null ? null : undefined);
    if (sizeAhead === order.view.sizeAhead) return;
    order.update({ sizeAhead }, order.view.updatedAt);
    this.store(order, this.accounts.ownerOf(order));
  }

  /** For a change that its owner cannot see. */
  storeAccount(account: AccountState): void {
    this.committer.batch.accounts.add(account);
  }

  /** What has happened to each account since the last call. */
  takeActivity(): [AccountState, AccountActivity][] {
    const changes = this.changes;
    if (changes.size === 0) return [];
    this.changes = new Map();
    return Array.from(changes, ([account, { orders, fills }]) => {
      const activity = { orders: Array.from(orders, (order) => order.view), fills };
      account.activity.add(activity);
      return [account, activity];
    });
  }

  private store(order: OpenOrder, account: AccountState): void {
    this.budget.spend(order.view.market, 0.5);
    this.committer.batch.orders.add(order);
    if (account.needsStoring) this.committer.batch.accounts.add(account);
    this.changesOf(account).orders.add(order);
  }

  /** In advance, for what must follow in the same commit: its exits, and refitting the account's other orders. */
  private payForFill(account: AccountState, { view }: OpenOrder, liquidity: Fill['liquidity']): void {
    if (view.bracket) this.budget.spend(view.market, 3);
    if (liquidity === 'taker' || this.changes.get(account)?.fills.length) return;
    this.budget.spend(view.market, 0.5);
    this.budget.spendOnAccount(view.market, account.orders.size, account.reduceOnlyIn(view.market).size / 2);
  }

  /** Done within the fill, before any price can trigger the stop for a size that has already traded. */
  private reduceWaiting(stop: OpenOrder, by: Dec): void {
    if (stop.remaining.greaterThan(by)) {
      stop.update({ size: stop.sizeLeaving(stop.remaining.minus(by)) }, this.clock.now());
      this.record(stop);
    } else {
      this.close(stop, 'cancelled', 'The other order of its pair filled.');
    }
  }

  private changesOf(account: AccountState): { orders: Set<OpenOrder>; fills: Fill[] } {
    let changes = this.changes.get(account);
    if (!changes) this.changes.set(account, (changes = { orders: new Set(), fills: [] }));
    return changes;
  }
}
