import { Dec } from '../../domain/decimal';
import type { MarketDirectory } from '../markets/market-directory';
import type { Clock } from '../ports/clock';
import type { Journal, StoredAccount, StoredOrder } from '../ports/journal';
import type { ExchangeSettings } from '../settings/settings';
import { AccountReader } from './account-reader';
import { AccountState, type Valuation } from './account-state';
import { OpenOrder } from './open-order';

/** A cluster's node is serving clients while it loads, so it lets go of the thread after this many. */
const RESTORED_AT_ONCE = 2000;

export interface AccountsContext {
  readonly journal: Journal;
  readonly markets: MarketDirectory;
  readonly settings: ExchangeSettings;
  readonly clock: Clock;
}

/**
 * The accounts in memory: those with open orders, and those in use lately. The rest stay in the journal,
 * so neither memory nor start-up grows with the number of past visitors.
 */
export class Accounts {
  private readonly loaded = new Map<string, AccountState>();
  private readonly loading = new Map<string, Promise<AccountState>>();
  private readonly usedLately = new Set<string>();
  private readonly valuation: Valuation;
  /** The accounts whose closed orders and fills are in memory, or on their way. */
  private readonly histories = new WeakMap<AccountState, Promise<void>>();
  private readonly reader: AccountReader;

  constructor(
    private readonly context: AccountsContext,
    private readonly onLoad: (account: AccountState) => void,
  ) {
    const { journal, clock, markets } = context;
    this.reader = new AccountReader(journal, clock);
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
    const rows = stored.toSorted((a, b) => Number(a.order.id) - Number(b.order.id));
    const orders: OpenOrder[] = [];
    for (let start = 0; start < rows.length; start += RESTORED_AT_ONCE) {
      if (start > 0) await new Promise<void>((resolve) => this.context.clock.soon(resolve));
      const some = rows.slice(start, start + RESTORED_AT_ONCE).map((row) => new OpenOrder(row));
      await Promise.all(some.map(({ accountId }) => this.load(accountId)));
      for (const order of some) {
        const owner = this.ownerOf(order);
        owner.track(order);
        owner.activity.add({ orders: [order.view], fills: [] });
        orders.push(order);
      }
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
      loading = this.reader
        .account(id)
        .then((stored) => this.admit(id, stored))
        .finally(() => this.loading.delete(id));
      this.loading.set(id, loading);
    }
    return loading;
  }

  /** Only a snapshot for its channel needs an account's recent history, so nothing else reads it. */
  async loadWithHistory(id: string): Promise<AccountState> {
    const account = await this.load(id);
    const history =
      this.histories.get(account) ??
      this.reader.history(id).then(
        (earlier) => account.activity.addEarlier(earlier),
        (error: unknown) => {
          this.histories.delete(account);
          throw error;
        },
      );
    this.histories.set(account, history);
    await history;
    return account;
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

  private admit(id: string, stored: StoredAccount | undefined): AccountState {
    const fresh = { id, startingCash: this.context.settings.startingCash, cash: [], holdings: [] };
    const account = new AccountState(stored ?? fresh, this.valuation);
    for (const { kind, quote } of this.context.markets.running()) {
      if (kind !== 'live') account.openBalance(quote);
    }
    if (!stored) this.histories.set(account, Promise.resolve());
    this.loaded.set(id, account);
    this.onLoad(account);
    return account;
  }
}
