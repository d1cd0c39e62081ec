import { Dec } from '../../domain/decimal';
import { opposite, type Levels, type Side } from '../../domain/market-data';
import type { PaperOrder } from '../../domain/paper/paper-order';
import type { PaperTrader } from '../../domain/paper/paper-trader';
import type { Print } from '../../domain/paper/traded-since';
import { SortedIndex } from '../../domain/sorted-index';
import type { AccountState } from '../accounts/account-state';
import type { OpenOrder } from '../accounts/open-order';
import type { MarketBoard } from '../markets/market-board';
import type { WorkBudget } from '../matching/work-budget';

type Trader = PaperTrader<OpenOrder>;

const SIDES = ['buy', 'sell'] as const;
/** A trader that is this many trades behind misses the next ones, and so fills later or less. */
const MOST_TRADES_BEHIND = 100;

/** Which accounts' orders on one side an event concerns. Prices are signed so that the keenest is highest. */
class AccountsByPrice {
  /** By each account's best resting price. */
  readonly resting = new SortedIndex<AccountState>();
  /** By its best price that lies deeper than the book shows. */
  readonly unshown = new SortedIndex<AccountState>();
  readonly atLevel = new Map<string, Set<AccountState>>();
  /** Those that a change at any price concerns. */
  readonly anywhere = new Set<AccountState>();
  private readonly levelsOf = new Map<AccountState, string[]>();

  constructor(private readonly side: Side) {}

  signed(price: string | Dec): Dec {
    const value = typeof price === 'string' ? Dec.parse(price) : price;
    return this.side === 'buy' ? value : value.negated();
  }

  update(account: AccountState, trader: Trader | undefined): void {
    const orders = trader?.orders(this.side) ?? [];
    this.file(this.resting, account, orders[0]?.price);
    this.file(this.unshown, account, orders.find(({ queue }) => !queue)?.price);
    if (trader?.watchesAll(this.side)) this.anywhere.add(account);
    else this.anywhere.delete(account);
    for (const level of this.levelsOf.get(account) ?? []) {
      const accounts = this.atLevel.get(level);
      if (accounts?.delete(account) && accounts.size === 0) this.atLevel.delete(level);
    }
    const levels = trader?.pricesOfInterest(this.side) ?? [];
    for (const level of levels)
      this.atLevel.set(level, (this.atLevel.get(level) ?? new Set<AccountState>()).add(account));
    if (levels.length > 0) this.levelsOf.set(account, levels);
    else this.levelsOf.delete(account);
  }

  private file(index: SortedIndex<AccountState>, account: AccountState, price: Dec | undefined): void {
    if (price) index.set(account, this.signed(price));
    else index.delete(account);
  }
}

/**
 * One market's paper traders. An event goes only to those that it concerns, and those for which the work
 * budget has no room catch up in a later step.
 */
export class PaperTraders {
  private readonly traders = new Map<AccountState, Trader>();
  private readonly byPrice = { buy: new AccountsByPrice('buy'), sell: new AccountsByPrice('sell') };
  /** The accounts whose orders or takings may have changed since `byPrice` was updated. */
  private readonly unfiled = new Set<AccountState>();
  /** The accounts whose queue estimates or takings may differ from what is stored. */
  private readonly stirred = new Set<AccountState>();
  private readonly behind = new Map<AccountState, Print[]>();

  constructor(
    private readonly board: MarketBoard,
    private readonly budget: WorkBudget,
    private readonly create: (account: AccountState) => Trader,
  ) {}

  get size(): number {
    return this.traders.size;
  }

  /** For a caller that may change the trader's orders. */
  of(account: AccountState): Trader {
    let trader = this.traders.get(account);
    if (!trader) this.traders.set(account, (trader = this.create(account)));
    this.noteChange(account);
    return trader;
  }

  /** For a caller that only reads. */
  peek(account: AccountState): Trader {
    return this.traders.get(account) ?? this.of(account);
  }

  noteChange(account: AccountState): void {
    this.unfiled.add(account);
    this.stirred.add(account);
  }

  forget(account: AccountState): void {
    if (!this.traders.delete(account)) return;
    for (const side of SIDES) this.byPrice[side].update(account, undefined);
    for (const accounts of [this.unfiled, this.stirred, this.behind]) accounts.delete(account);
  }

  onTrade(print: Print): void {
    this.refile();
    const byPrice = this.byPrice[print.side];
    if (byPrice.atLevel.size === 0) return;
    const [price, atLevel] = [byPrice.signed(print.price), byPrice.atLevel.get(print.level)];
    if (!atLevel && (byPrice.resting.highestKey?.lessThan(price) ?? true)) return;
    for (const account of new Set([...byPrice.resting.from(price), ...(atLevel ?? [])]))
      this.tell(account, (trader) => trader.onTrade(print), print);
  }

  /** Call after the book has changed: with the changes, or with none after a snapshot. */
  onBook(changes: Levels | undefined): void {
    this.refile();
    for (const account of changes ? this.concernedBy(changes) : [...this.traders.keys()]) {
      this.tell(account, (trader) => trader.onBook(changes));
    }
  }

  /** Call while the book is live. */
  catchUp(): void {
    for (const [account, trades] of this.behind) {
      if (!this.budget.allows(this.board.market.id)) return;
      this.behind.delete(account);
      this.budget.spend(this.board.market.id, trades.length / 10);
      this.work(account, (trader) => {
        for (const trade of trades) trader.onTrade(trade);
        trader.onBook(undefined);
      });
    }
  }

  /** The accounts for which an event may have changed something, with their orders, as far as the budget goes. */
  *takeStirred(): Generator<[AccountState, PaperOrder<OpenOrder>[]], void> {
    for (const account of [...this.stirred]) {
      if (!this.budget.allows(this.board.market.id)) return;
      this.stirred.delete(account);
      const orders = SIDES.flatMap((side) => this.traders.get(account)?.orders(side) ?? []);
      this.budget.spendOnAccount(this.board.market.id, orders.length);
      yield [account, orders];
    }
  }

  private concernedBy(changes: Levels): Set<AccountState> {
    const concerned = new Set<AccountState>();
    const add = (accounts: Iterable<AccountState> = []): void => {
      for (const account of accounts) concerned.add(account);
    };
    const { book } = this.board;
    for (const side of SIDES) {
      const byPrice = this.byPrice[side];
      if (byPrice.atLevel.size === 0) continue;
      for (const [price] of side === 'buy' ? changes.bids : changes.asks) add(byPrice.atLevel.get(price));
      add(byPrice.anywhere);
      const [facing, deepest] = [book.side(opposite(side)).best(), book.side(side).worst()];
      if (facing) add(byPrice.resting.from(byPrice.signed(facing[0])));
      add(byPrice.unshown.from(deepest && byPrice.signed(deepest[0])));
    }
    return concerned;
  }

  private tell(account: AccountState, news: (trader: Trader) => void, trade?: Print): void {
    const missed = this.behind.get(account) ?? (this.budget.allows(this.board.market.id) ? undefined : []);
    if (!missed) {
      this.work(account, news);
      return;
    }
    if (trade && missed.length < MOST_TRADES_BEHIND) missed.push(trade);
    this.behind.set(account, missed);
  }

  private work(account: AccountState, task: (trader: Trader) => void): void {
    const trader = this.traders.get(account);
    if (!trader) return;
    task(trader);
    this.noteChange(account);
    this.budget.spend(this.board.market.id, 0.2);
    this.budget.spendOnAccount(
      this.board.market.id,
      trader.orders('buy').length + trader.orders('sell').length,
    );
  }

  private refile(): void {
    for (const account of this.unfiled) {
      const trader = this.traders.get(account);
      if (trader?.isIdle) this.forget(account);
      else for (const side of SIDES) this.byPrice[side].update(account, trader);
    }
    if (this.unfiled.size > 0) this.unfiled.clear();
  }
}
