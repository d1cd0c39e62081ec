import type { Fill, FillPage, Order, OrderPage } from '../../protocol/account';
import { isOpen } from '../../protocol/order-status';
import type { FillQuery, OrderQuery } from '../../protocol/queries';
import {
  pageOf,
  type Commit,
  type Journal,
  type Receipt,
  type SeriesRow,
  type StoredAccount,
  type StoredFill,
  type StoredOrder,
} from './journal';

/** A journal that lasts as long as its process: for a replay's practice account, and for simulations. */
export class MemoryJournal implements Journal {
  private highestId = 0;
  private readonly accountRows = new Map<string, StoredAccount>();
  private readonly orderRows = new Map<string, StoredOrder>();
  private readonly fillRows: StoredFill[] = [];
  private readonly receiptRows = new Map<string, Receipt>();
  private readonly seriesRows = new Map<string, Map<number, unknown>>();

  commit(commit: Commit): Promise<void> {
    this.highestId = commit.lastId;
    for (const account of commit.accounts) this.accountRows.set(account.id, account);
    for (const row of commit.orders) this.orderRows.set(row.order.id, row);
    for (const row of commit.fills) this.fillRows.push(row);
    for (const receipt of commit.receipts)
      this.receiptRows.set(`${receipt.accountId} ${receipt.commandId}`, receipt);
    for (const { market, name, rows, keepFrom } of commit.series) {
      const series = this.seriesRows.get(`${market} ${name}`) ?? new Map<number, unknown>();
      this.seriesRows.set(`${market} ${name}`, series);
      for (const [key, value] of rows) series.set(key, value);
      for (const key of series.keys()) {
        if (key >= keepFrom) break;
        series.delete(key);
      }
    }
    return Promise.resolve();
  }

  lastId(): Promise<number> {
    return Promise.resolve(this.highestId);
  }

  openOrders(): Promise<StoredOrder[]> {
    return Promise.resolve([...this.orderRows.values()].filter((row) => isOpen(row.order)));
  }

  account(accountId: string): Promise<StoredAccount | undefined> {
    return Promise.resolve(this.accountRows.get(accountId));
  }

  receipt(accountId: string, commandId: string): Promise<Receipt | undefined> {
    return Promise.resolve(this.receiptRows.get(`${accountId} ${commandId}`));
  }

  order(accountId: string, orderId: string): Promise<Order | undefined> {
    const row = this.orderRows.get(orderId);
    return Promise.resolve(row?.accountId === accountId ? row.order : undefined);
  }

  orders(accountId: string, query: OrderQuery): Promise<OrderPage> {
    const owned = [...this.orderRows.values()]
      .filter((row) => row.accountId === accountId)
      .map((row) => row.order);
    const wanted = owned.filter(
      (order) => query.status === 'all' || isOpen(order) === (query.status === 'open'),
    );
    const [orders, next] = page(wanted, query);
    return Promise.resolve({ orders, next });
  }

  fills(accountId: string, query: FillQuery): Promise<FillPage> {
    const owned = this.fillRows.filter((row) => row.accountId === accountId).map((row) => row.fill);
    const [fills, next] = page(owned, query);
    return Promise.resolve({ fills, next });
  }

  series(market: string, name: string): Promise<SeriesRow[]> {
    return Promise.resolve([...(this.seriesRows.get(`${market} ${name}`) ?? [])]);
  }

  forgetReceipts(before: number): Promise<void> {
    for (const [key, receipt] of this.receiptRows) {
      if (receipt.time < before) this.receiptRows.delete(key);
    }
    return Promise.resolve();
  }
}

function page<Row extends Order | Fill>(
  rows: Row[],
  { market, cursor, limit }: FillQuery,
): [Row[], string | null] {
  const before = Number(cursor ?? Infinity);
  const matching = rows.filter(
    (row) => Number(row.id) < before && (market === undefined || row.market === market),
  );
  return pageOf(
    matching.sort((a, b) => Number(b.id) - Number(a.id)),
    limit,
  );
}
