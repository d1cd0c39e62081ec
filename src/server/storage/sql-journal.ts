import {
  pageOf,
  type Answer,
  type Commit,
  type Journal,
  type Receipt,
  type SeriesRow,
  type StoredAccount,
  type StoredOrder,
} from '../../exchange/storage/journal';
import type { Fill, FillPage, Order, OrderPage } from '../../protocol/account';
import { isOpen } from '../../protocol/order-status';
import type { FillQuery, OrderQuery } from '../../protocol/queries';
import { bodies, type Sql } from './sql';

const FORGET_AT_ONCE = 20_000;
const PAGE = 'account_id = ? AND id < ? AND market = coalesce(?, market) ORDER BY id DESC LIMIT ?';
const STATUS_FILTERS = { open: 'open = 1 AND', closed: 'open = 0 AND', all: '' } as const;

/** A commit as the rows of each table, in the order of that table's columns. */
export interface CommitRows {
  readonly lastId: number;
  readonly accounts: unknown[][];
  readonly orders: unknown[][];
  readonly fills: unknown[][];
  readonly receipts: unknown[][];
  readonly series: unknown[][];
  /** Market, name, and the lowest key to keep. */
  readonly trims: unknown[][];
}

/** The journal in SQL tables. Only the way a commit is written differs between databases. */
export class SqlJournal implements Journal {
  constructor(
    private readonly sql: Sql,
    private readonly write: (rows: CommitRows) => Promise<unknown>,
  ) {}

  async commit({ lastId, accounts, orders, fills, receipts, series }: Commit): Promise<void> {
    const json = JSON.stringify;
    await this.write({
      lastId,
      accounts: accounts.map((account) => [account.id, json(account)]),
      orders: orders.map((row) => [
        Number(row.order.id),
        row.accountId,
        row.order.market,
        Number(isOpen(row.order)),
        json(row),
      ]),
      fills: fills.map(({ accountId, fill }) => [Number(fill.id), accountId, fill.market, json(fill)]),
      receipts: receipts.map((row) => [
        row.accountId,
        row.commandId,
        row.time,
        row.command,
        json(row.answer),
      ]),
      series: series.flatMap(({ market, name, rows }) =>
        rows.map(([key, value]) => [market, name, key, json(value)]),
      ),
      trims: series.map(({ market, name, keepFrom }) => [market, name, keepFrom]),
    });
  }

  async lastId(): Promise<number> {
    const [row] = await this.sql.rows<{ value: number }>(`SELECT value FROM counters WHERE name = 'id'`);
    return row?.value ?? 0;
  }

  openOrders(): Promise<StoredOrder[]> {
    return bodies(this.sql, 'SELECT body FROM orders WHERE open = 1');
  }

  async account(accountId: string): Promise<StoredAccount | undefined> {
    return (await bodies<StoredAccount>(this.sql, 'SELECT body FROM accounts WHERE id = ?', accountId))[0];
  }

  async receipt(accountId: string, commandId: string): Promise<Receipt | undefined> {
    const sql = 'SELECT time, command, answer FROM receipts WHERE account_id = ? AND command_id = ?';
    const [row] = await this.sql.rows<{ time: number; command: string; answer: string }>(
      sql,
      accountId,
      commandId,
    );
    return row && { ...row, accountId, commandId, answer: JSON.parse(row.answer) as Answer };
  }

  async order(accountId: string, orderId: string): Promise<Order | undefined> {
    if (!/^[1-9]\d{0,14}$/.test(orderId)) return undefined;
    const sql = 'SELECT body FROM orders WHERE id = ? AND account_id = ?';
    return (await bodies<StoredOrder>(this.sql, sql, Number(orderId), accountId))[0]?.order;
  }

  async orders(accountId: string, query: OrderQuery): Promise<OrderPage> {
    const sql = `SELECT body FROM orders WHERE ${STATUS_FILTERS[query.status]} ${PAGE}`;
    const rows = await bodies<StoredOrder>(this.sql, sql, ...pageValues(accountId, query));
    const found = rows.map((row) => row.order);
    const [orders, next] = pageOf(found, query.limit);
    return { orders, next };
  }

  async fills(accountId: string, query: FillQuery): Promise<FillPage> {
    const rows = await bodies<Fill>(
      this.sql,
      `SELECT body FROM fills WHERE ${PAGE}`,
      ...pageValues(accountId, query),
    );
    const [fills, next] = pageOf(rows, query.limit);
    return { fills, next };
  }

  async series(market: string, name: string): Promise<SeriesRow[]> {
    const sql = 'SELECT key, body FROM series WHERE market = ? AND name = ? ORDER BY key';
    const rows = await this.sql.rows<{ key: number; body: string }>(sql, market, name);
    return rows.map(({ key, body }) => [key, JSON.parse(body)]);
  }

  async forgetReceipts(before: number): Promise<void> {
    // Receipts are stored in the order of their times, so the oldest are found without an index on time.
    const sql = 'DELETE FROM receipts WHERE id < (SELECT min(id) FROM receipts) + ? AND time < ?';
    await this.sql.write([sql, FORGET_AT_ONCE, before]);
  }
}

function pageValues(accountId: string, { cursor, market, limit }: FillQuery): unknown[] {
  return [accountId, Number(cursor ?? Number.MAX_SAFE_INTEGER), market ?? null, limit + 1];
}
