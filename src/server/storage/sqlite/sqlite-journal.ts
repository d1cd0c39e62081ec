import type { Database } from 'better-sqlite3';
import {
  pageOf,
  type Answer,
  type Commit,
  type Journal,
  type Receipt,
  type SeriesRow,
  type StoredAccount,
  type StoredOrder,
} from '../../../exchange/storage/journal';
import type { Fill, FillPage, Order, OrderPage } from '../../../protocol/account';
import { isOpen } from '../../../protocol/order-status';
import type { FillQuery, OrderQuery } from '../../../protocol/queries';
import { Statements } from './statements';

const FORGET_AT_ONCE = 20_000;
const PAGE = 'account_id = ? AND id < ? AND market = coalesce(?, market) ORDER BY id DESC LIMIT ?';
const ORDER_SOURCES = {
  open: 'orders INDEXED BY open_orders WHERE open = 1 AND',
  closed: 'orders WHERE open = 0 AND',
  all: 'orders WHERE',
} as const;

export class SqliteJournal implements Journal {
  private readonly sql: Statements;

  constructor(database: Database) {
    this.sql = new Statements(database);
  }

  commit({ lastId, accounts, orders, fills, receipts, series }: Commit): Promise<void> {
    const { sql } = this;
    return sql.write(() => {
      // Counting commits makes even an empty one a real write, which is how a failed disk is probed.
      sql.run(`UPDATE counters SET value = iif(name = 'id', ?, value + 1)`, lastId);
      for (const account of accounts) {
        sql.run(
          'INSERT INTO accounts VALUES (?, ?) ON CONFLICT DO UPDATE SET body = excluded.body',
          account.id,
          JSON.stringify(account),
        );
      }
      for (const row of orders) {
        sql.run(
          'INSERT INTO orders VALUES (?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET open = excluded.open, body = excluded.body',
          ...[
            Number(row.order.id),
            row.accountId,
            row.order.market,
            Number(isOpen(row.order)),
            JSON.stringify(row),
          ],
        );
      }
      for (const { accountId, fill } of fills) {
        sql.run(
          'INSERT INTO fills VALUES (?, ?, ?, ?)',
          Number(fill.id),
          accountId,
          fill.market,
          JSON.stringify(fill),
        );
      }
      for (const { accountId, commandId, time, command, answer } of receipts) {
        sql.run(
          'INSERT INTO receipts VALUES (NULL, ?, ?, ?, ?, ?)',
          accountId,
          commandId,
          time,
          command,
          JSON.stringify(answer),
        );
      }
      for (const { market, name, rows, keepFrom } of series) {
        for (const [key, value] of rows)
          sql.run('REPLACE INTO series VALUES (?, ?, ?, ?)', market, name, key, JSON.stringify(value));
        sql.run('DELETE FROM series WHERE market = ? AND name = ? AND key < ?', market, name, keepFrom);
      }
    });
  }

  async lastId(): Promise<number> {
    const [row] = await this.sql.rows<{ value: number }>(`SELECT value FROM counters WHERE name = 'id'`);
    return row?.value ?? 0;
  }

  openOrders(): Promise<StoredOrder[]> {
    return this.sql.bodies('SELECT body FROM orders INDEXED BY open_orders WHERE open = 1');
  }

  async account(accountId: string): Promise<StoredAccount | undefined> {
    return (await this.sql.bodies<StoredAccount>('SELECT body FROM accounts WHERE id = ?', accountId))[0];
  }

  async receipt(accountId: string, commandId: string): Promise<Receipt | undefined> {
    const [row] = await this.sql.rows<{ time: number; command: string; answer: string }>(
      'SELECT time, command, answer FROM receipts WHERE account_id = ? AND command_id = ?',
      ...[accountId, commandId],
    );
    return row && { ...row, accountId, commandId, answer: JSON.parse(row.answer) as Answer };
  }

  async order(accountId: string, orderId: string): Promise<Order | undefined> {
    const [row] = await this.sql.bodies<StoredOrder>(
      'SELECT body FROM orders WHERE id = ? AND account_id = ?',
      orderId,
      accountId,
    );
    return row?.order.id === orderId ? row.order : undefined;
  }

  async orders(accountId: string, query: OrderQuery): Promise<OrderPage> {
    const sql = `SELECT body FROM ${ORDER_SOURCES[query.status]} ${PAGE}`;
    const rows = await this.sql.bodies<StoredOrder>(sql, ...pageValues(accountId, query));
    const [orders, next] = pageOf(
      rows.map((row) => row.order),
      query.limit,
    );
    return { orders, next };
  }

  async fills(accountId: string, query: FillQuery): Promise<FillPage> {
    const rows = await this.sql.bodies<Fill>(
      `SELECT body FROM fills WHERE ${PAGE}`,
      ...pageValues(accountId, query),
    );
    const [fills, next] = pageOf(rows, query.limit);
    return { fills, next };
  }

  async series(market: string, name: string): Promise<SeriesRow[]> {
    const rows = await this.sql.rows<{ key: number; body: string }>(
      'SELECT key, body FROM series WHERE market = ? AND name = ? ORDER BY key',
      ...[market, name],
    );
    return rows.map(({ key, body }) => [key, JSON.parse(body)]);
  }

  async forgetReceipts(before: number): Promise<void> {
    // Receipts are stored in the order of their times, so the oldest are found without an index on time.
    await this.sql.write(() =>
      this.sql.run(
        'DELETE FROM receipts WHERE id < (SELECT min(id) FROM receipts) + ? AND time < ?',
        FORGET_AT_ONCE,
        before,
      ),
    );
  }
}

function pageValues(accountId: string, { cursor, market, limit }: FillQuery): unknown[] {
  return [accountId, Number(cursor ?? Number.MAX_SAFE_INTEGER), market ?? null, limit + 1];
}
