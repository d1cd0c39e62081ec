import { Book } from '../../domain/book';
import type { Level, Trade } from '../../domain/market-data';
import type { Account, AccountData, Fill, Order } from '../../protocol/account';
import type { ChannelName, DataOf } from '../../protocol/frames';
import type { BookData, Ticker, TickersData, TradesData } from '../../protocol/markets';
import { isOpen } from '../../protocol/order-status';
import type { ChannelModel } from './channel';

/** How many trades a `trades:` snapshot holds. */
export const SNAPSHOT_TRADES = 200;
/** How many closed orders, and how many fills, an `account` snapshot holds. */
export const SNAPSHOT_HISTORY = 100;

export type BookHeader = Omit<BookData, 'bids' | 'asks'>;

export class BookModel implements ChannelModel<BookData> {
  readonly book = new Book();
  state: BookHeader = { status: 'syncing' };

  reset(snapshot: BookData): void {
    this.book.load(snapshot);
    this.state = stateAfter(this.state, snapshot);
  }

  apply(update: BookData): void {
    this.book.apply(update);
    this.state = stateAfter(this.state, update);
  }

  snapshot(depth?: number): BookData {
    return { ...this.state, ...this.book.snapshot(depth) };
  }

  merge(updates: readonly BookData[]): BookData {
    const latest = (side: 'bids' | 'asks'): Level[] => [
      ...new Map(updates.flatMap((update) => update[side])),
    ];
    return {
      ...updates.reduce<BookHeader>(stateAfter, this.state),
      bids: latest('bids'),
      asks: latest('asks'),
    };
  }

  weigh(update: BookData): number {
    return update.bids.length + update.asks.length;
  }
}

function stateAfter(state: BookHeader, { status, reason, integrity }: BookData): BookHeader {
  return { status, reason, integrity: integrity ?? state.integrity };
}

export class TradesModel implements ChannelModel<TradesData> {
  private trades: Trade[] = [];

  reset(snapshot: TradesData): void {
    this.trades = snapshot.trades.slice(-SNAPSHOT_TRADES);
  }

  apply(update: TradesData): void {
    for (const trade of update.trades) this.trades.push(trade);
    if (this.trades.length > 2 * SNAPSHOT_TRADES) this.trades = this.trades.slice(-SNAPSHOT_TRADES);
  }

  snapshot(): TradesData {
    return { trades: this.trades.slice(-SNAPSHOT_TRADES) };
  }

  merge(updates: readonly TradesData[]): TradesData {
    return { trades: updates.flatMap((update) => update.trades) };
  }

  weigh(update: TradesData): number {
    return update.trades.length;
  }
}

export class TickersModel implements ChannelModel<TickersData> {
  private readonly byMarket = new Map<string, Ticker>();

  reset(snapshot: TickersData): void {
    this.byMarket.clear();
    this.apply(snapshot);
  }

  apply(update: TickersData): void {
    for (const ticker of update.tickers) this.byMarket.set(ticker.market, ticker);
  }

  snapshot(): TickersData {
    return { tickers: [...this.byMarket.values()] };
  }

  merge(updates: readonly TickersData[]): TickersData {
    const tickers = updates.flatMap((update) => update.tickers);
    return { tickers: [...new Map(tickers.map((ticker) => [ticker.market, ticker])).values()] };
  }

  weigh(update: TickersData): number {
    return update.tickers.length;
  }
}

/** An account's open orders and its latest closed orders and fills. */
export class RecentActivity {
  private readonly open = new Map<string, Order>();
  private closed: Order[] = [];
  private fills: Fill[] = [];

  add({ orders, fills }: Omit<AccountData, 'account'>): void {
    for (const order of orders) {
      if (isOpen(order)) this.open.set(order.id, order);
      else {
        this.open.delete(order.id);
        this.closed.push(order);
      }
    }
    if (this.closed.length > SNAPSHOT_HISTORY) this.closed = this.closed.slice(-SNAPSHOT_HISTORY);
    if (fills.length > 0) this.fills = this.fills.concat(fills).slice(-SNAPSHOT_HISTORY);
  }

  /** Puts stored history, oldest first, before what is here. The two may overlap. */
  addEarlier({ orders, fills }: Omit<AccountData, 'account'>): void {
    const join = <Row extends Order | Fill>(earlier: readonly Row[], later: Row[]): Row[] => {
      const known = new Set(later.map(({ id }) => id));
      return [...earlier.filter(({ id }) => !known.has(id)), ...later].slice(-SNAPSHOT_HISTORY);
    };
    this.closed = join(orders, this.closed);
    this.fills = join(fills, this.fills);
  }

  closedOrder(id: string): Order | undefined {
    return this.closed.find((order) => order.id === id);
  }

  list(): Omit<AccountData, 'account'> {
    const orders = [...this.closed, ...this.open.values()].sort((a, b) => Number(a.id) - Number(b.id));
    return { orders, fills: this.fills };
  }
}

export class AccountModel implements ChannelModel<AccountData> {
  private account: Account = { id: '', startingCash: '0', balances: [], positions: [] };
  private activity = new RecentActivity();

  reset(snapshot: AccountData): void {
    this.activity = new RecentActivity();
    this.apply(snapshot);
  }

  apply(update: AccountData): void {
    this.account = update.account;
    this.activity.add(update);
  }

  snapshot(): AccountData {
    return { account: this.account, ...this.activity.list() };
  }

  merge(updates: readonly AccountData[]): AccountData {
    const orders = new Map(updates.flatMap((update) => update.orders).map((order) => [order.id, order]));
    return {
      account: this.account,
      orders: [...orders.values()],
      fills: updates.flatMap((update) => update.fills),
    };
  }

  weigh(update: AccountData): number {
    return update.orders.length + update.fills.length;
  }
}

export function modelFor(name: ChannelName): ChannelModel<DataOf<ChannelName>> {
  if (name === 'account') return new AccountModel();
  if (name === 'tickers') return new TickersModel();
  return name.startsWith('book:') ? new BookModel() : new TradesModel();
}
