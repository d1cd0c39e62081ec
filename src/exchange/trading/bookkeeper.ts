import { Dec } from '../../domain/decimal';
import type { Ending } from '../../domain/engine/matching-engine';
import { feeOn } from '../../domain/ledger';
import type { AccountData, Fill } from '../../protocol/account';
import type { Market } from '../../protocol/markets';
import { isOpen } from '../../protocol/order-status';
import type { Clock } from '../clock';
import type { Agenda } from '../conditional/agenda';
import type { Committer } from '../storage/committer';
import type { AccountState } from './account-state';
import type { Accounts } from './accounts';
import type { OpenOrder } from './open-order';

export type Activity = Omit<AccountData, 'account'>;

const ENDINGS: Record<Exclude<Ending, 'filled'>, string> = {
  unfilled: 'Not enough was on offer within its price.',
  selfTrade: 'It would have traded with another of your orders.',
  wouldTrade: 'It is post-only and would have traded on arrival.',
  levelFull: 'Its price level cannot hold any more.',
};

/** The only way an order or an account changes, so that every change is both stored and published. */
export class Bookkeeper {
  private changes = new Map<AccountState, { orders: Set<OpenOrder>; fills: Fill[] }>();

  constructor(
    private readonly accounts: Accounts,
    private readonly committer: Committer,
    private readonly agenda: Agenda,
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
    this.agenda.track(order, account);
    this.committer.batch.orders.add(order);
    if (account.needsStoring) this.committer.batch.accounts.add(account);
    this.changesOf(account).orders.add(order);
  }

  fill(order: OpenOrder, market: Market, price: Dec, size: Dec, liquidity: Fill['liquidity']): void {
    const account = this.accounts.ownerOf(order);
    const time = this.clock.now();
    const fee = feeOn(
      price.times(size),
      Dec.parse(liquidity === 'maker' ? market.makerFeeBps : market.takerFeeBps),
    );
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
    };
    order.fill(price, size, time);
    this.record(order);
    this.committer.batch.fills.push({ accountId: account.id, fill });
    this.changesOf(account).fills.push(fill);
    this.agenda.noteFill(order, price, size);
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

  /** Closes an order that a matcher could not leave in the book. */
  end(order: OpenOrder, ending: Ending): void {
    if (ending !== 'filled') this.close(order, 'cancelled', ENDINGS[ending]);
  }

  /** Records a new estimate of the size queued ahead of an order. */
  setSizeAhead(order: OpenOrder, size: Dec | null | undefined): void {
    const sizeAhead = size?.toString() ?? (size === null ? null : undefined);
    if (sizeAhead === order.view.sizeAhead) return;
    order.update({ sizeAhead }, order.view.updatedAt);
    this.record(order);
  }

  /** What has happened to each account since the last call. */
  takeActivity(): [AccountState, Activity][] {
    const changes = this.changes;
    if (changes.size === 0) return [];
    this.changes = new Map();
    return Array.from(changes, ([account, { orders, fills }]) => {
      const activity = { orders: Array.from(orders, (order) => order.view), fills };
      account.activity.add(activity);
      return [account, activity];
    });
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
