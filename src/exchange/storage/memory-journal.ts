import type { Fill, FillPage, Order, OrderPage } from '../../protocol/account';
import { isOpen } from '../../protocol/order-status';
import type { FillQuery, OrderQuery } from '../../protocol/queries';
import type { Commit, Journal, Receipt, SeriesRow, StoredAccount, StoredOrder } from '../ports/journal';
import { PagedLists } from './paged-lists';

/** A journal that lasts as long as its process: for a replay's practice account, and for simulations. */
export class MemoryJournal implements Journal {
  private highestId = 0;
  private readonly accountRows = new Map<string, StoredAccount>();
  private readonly orderRows = new Map<string, StoredOrder>();
  private readonly openRows = new Map<string, StoredOrder>();
  private readonly orderLists = new PagedLists<Order>();
  private readonly fillLists = new PagedLists<Fill>();
  private readonly receiptRows = new Map<string, Receipt>();
  private readonly seriesRows = new Map<string, Map<number, unknown>>();

  commit(commit: Commit): Promise<void> {
    this.highestId = commit.lastId;
    for (const account of commit.accounts) this.accountRows.set(account.id, account);
    for (const row of commit.orders) this.putOrder(row);
    for (const { accountId, fill } of commit.fills) this.fillLists.put(accountId, fill);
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
    return Promise.resolve([...this.openRows.values()]);
  }

  accounts(accountIds: readonly string[]): Promise<StoredAccount[]> {
    return Promise.resolve(accountIds.flatMap((id) => this.accountRows.get(id) ?? []));
  }

  receipt(accountId: string, commandId: string): Promise<Receipt | undefined> {
    return Promise.resolve(this.receiptRows.get(`${accountId} ${commandId}`));
  }

  order(accountId: string, orderId: string): Promise<Order | undefined> {
    const row = this.orderRows.get(orderId);
    return Promise.resolve(row?.accountId === accountId ? row.order : undefined);
  }

  orders(accountId: string, query: OrderQuery): Promise<OrderPage> {
    const [orders, next] = this.orderLists.page(`${accountId} ${query.status}`, query);
    return Promise.resolve({ orders, next });
  }

  fills(accountId: string, query: FillQuery): Promise<FillPage> {
    const [fills, next] = this.fillLists.page(accountId, query);
    return Promise.resolve({ fills, next });
  }

  series(market: string, name: string): Promise<SeriesRow[]> {
    return Promise.resolve([...(this.seriesRows.get(`${market} ${name}`) ?? [])]);
  }

  forgetReceipts(before: number): Promise<number> {
    const kept = this.receiptRows.size;
    // They are stored in the order of their times.
    for (const [key, receipt] of this.receiptRows) {
      if (receipt.time >= before) break;
      this.receiptRows.delete(key);
    }
    return Promise.resolve(kept - this.receiptRows.size);
  }

  private putOrder(row: StoredOrder): void {
    const { accountId, order } = row;
    const open = isOpen(order);
    this.orderRows.set(order.id, row);
    if (open) this.openRows.set(order.id, row);
    else if (this.openRows.delete(order.id)) this.orderLists.remove(`${accountId} open`, order);
    this.orderLists.put(`${accountId} ${open ? 'open' : 'closed'}`, order);
    this.orderLists.put(`${accountId} all`, order);
  }
}
