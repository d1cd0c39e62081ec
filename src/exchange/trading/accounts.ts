import { Dec } from '../../domain/decimal';
import { SNAPSHOT_HISTORY } from '../channels/models';
import type { MarketDirectory } from '../markets/market-directory';
import type { ExchangeSettings } from '../settings';
import type { Journal, StoredOrder } from '../storage/journal';
import { AccountState, type Valuation } from './account-state';
import { OpenOrder } from './open-order';

/**
 * The accounts in memory: those with open orders, and those in use lately. The rest stay in the journal,
 * so neither memory nor start-up grows with the number of past visitors.
 */
export class Accounts {
  private readonly loaded = new Map<string, AccountState>();
  private readonly loading = new Map<string, Promise<AccountState>>();
  private readonly usedLately = new Set<string>();
  private readonly valuation: Valuation;

  constructor(
    private readonly journal: Journal,
    private readonly markets: MarketDirectory,
    private readonly settings: ExchangeSettings,
    private readonly onLoad: (account: AccountState) => void,
  ) {
    this.valuation = {
      mark: (id) => markets.find(id)?.mark(),
      feeBps: (id) => {
        const market = markets.find(id)?.market;
        return market ? Dec.max(Dec.parse(market.makerFeeBps), Dec.parse(market.takerFeeBps)) : Dec.ZERO;
      },
    };
  }

  /** Loads the owners of these open orders, and returns the orders in the order they queue. */
  async restore(stored: readonly StoredOrder[]): Promise<OpenOrder[]> {
    await Promise.all(stored.map(({ accountId }) => this.load(accountId)));
    const orders = stored.map((row) => new OpenOrder(row)).sort((a, b) => Number(a.id) - Number(b.id));
    for (const order of orders) {
      this.ownerOf(order).track(order);
      this.ownerOf(order).activity.add({ orders: [order.view], fills: [] });
    }
    return orders.sort((a, b) => a.priority - b.priority);
  }

  /** An account that has never traded has no row in the journal, and starts with the configured cash. */
  load(id: string): Promise<AccountState> {
    this.usedLately.add(id);
    const account = this.loaded.get(id);
    if (account) return Promise.resolve(account);
    let loading = this.loading.get(id);
    if (!loading) {
      loading = this.read(id).finally(() => this.loading.delete(id));
      this.loading.set(id, loading);
    }
    return loading;
  }

  /** An account stays in memory for as long as it has an open order. */
  ownerOf(order: OpenOrder): AccountState {
    const account = this.loaded.get(order.accountId);
    if (!account) throw new Error(`The owner of order ${order.id} is not loaded.`);
    this.usedLately.add(account.id);
    return account;
  }

  /** Drops accounts that have no open order, are not `needed`, and were not used since the last call. */
  evict(needed: (id: string) => boolean): AccountState[] {
    const idle = [...this.loaded.values()].filter(
      ({ id, orders }) => orders.size === 0 && !this.usedLately.has(id) && !needed(id),
    );
    for (const { id } of idle) this.loaded.delete(id);
    this.usedLately.clear();
    return idle;
  }

  private async read(id: string): Promise<AccountState> {
    const [[stored], { orders }, { fills }] = await Promise.all([
      this.journal.accounts([id]),
      this.journal.orders(id, { status: 'closed', limit: SNAPSHOT_HISTORY }),
      this.journal.fills(id, { limit: SNAPSHOT_HISTORY }),
    ]);
    const fresh = { id, startingCash: this.settings.startingCash, cash: [], holdings: [] };
    const account = new AccountState(stored ?? fresh, this.valuation);
    for (const { kind, quote } of this.markets.running()) {
      if (kind !== 'live') account.openBalance(quote);
    }
    account.activity.add({ orders: orders.toReversed(), fills: fills.toReversed() });
    this.loaded.set(id, account);
    this.onLoad(account);
    return account;
  }
}
