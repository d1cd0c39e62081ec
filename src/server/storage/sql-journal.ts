import {
  pageOf,
  type CommandAnswer,
  type Commit,
  type Journal,
  type Receipt,
  type SeriesRow,
  type StoredAccount,
  type StoredOrder,
} from '../../exchange/ports/journal';
import type { Fill, FillPage, Order, OrderPage } from '../../protocol/account';
import { isOpen } from '../../protocol/order-status';
import type { FillQuery, OrderQuery } from '../../protocol/queries';
import { bodies, inLists, type Sql, type Statement } from './sql';

const FORGET_AT_ONCE = 2000;
/** Few enough that no query comes near a timeout, however many orders are open. */
export const OPEN_ORDERS_AT_ONCE = 5000;
/** The values of the `open` column that each status asks for. */
const OPEN_FLAGS = { open: [1], closed: [0], all: [1, 0] } as const;

export type ListKey = readonly [column: string, value: unknown];

/** Selects `id` and `body` of the newest rows that have these keys, which are the first columns of an index. */
export type ListQuery = (
  table: 'orders' | 'fills',
  keys: readonly ListKey[],
  before: number,
  count: number,
) => Statement;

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

/** The journal in SQL tables. Databases differ only in how a commit is written and a list is read. */
export class SqlJournal implements Journal {
  constructor(
    private readonly sql: Sql,
    private readonly listQuery: ListQuery,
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

  async openOrders(): Promise<StoredOrder[]> {
    const sql = `SELECT body FROM orders WHERE open = 1 AND (account_id, id) > (?, ?)
      ORDER BY account_id, id LIMIT ${OPEN_ORDERS_AT_ONCE}`;
    const orders: StoredOrder[] = [];
    for (;;) {
      const last = orders.at(-1);
      const page = await bodies<StoredOrder>(
        this.sql,
        sql,
        last?.accountId ?? '',
        Number(last?.order.id ?? 0),
      );
      orders.push(...page);
      if (page.length < OPEN_ORDERS_AT_ONCE) return orders;
    }
  }

  async accounts(accountIds: readonly string[]): Promise<StoredAccount[]> {
    const accounts: StoredAccount[] = [];
    for (const [marks, ids] of inLists(accountIds)) {
      // The order keeps PostgreSQL to the index.
      const sql = `SELECT body FROM accounts WHERE id IN (${marks}) ORDER BY id`;
      accounts.push(...(await bodies<StoredAccount>(this.sql, sql, ...ids)));
    }
    return accounts;
  }

  async receipt(accountId: string, commandId: string): Promise<Receipt | undefined> {
    const sql = 'SELECT time, command, answer FROM receipts WHERE account_id = ? AND command_id = ?';
    const [row] = await this.sql.rows<{ time: number; command: string; answer: string }>(
      sql,
      accountId,
      commandId,
    );
    return row && { ...row, accountId, commandId, answer: JSON.parse(row.answer) as CommandAnswer };
  }

  async order(accountId: string, orderId: string): Promise<Order | undefined> {
    if (!/^[1-9]\d{0,14}$/.test(orderId)) return undefined;
    const sql = 'SELECT body FROM orders WHERE id = ? AND account_id = ?';
    return (await bodies<StoredOrder>(this.sql, sql, Number(orderId), accountId))[0]?.order;
  }

  async orders(accountId: string, query: OrderQuery): Promise<OrderPage> {
    const lists = OPEN_FLAGS[query.status].map((open): ListKey[] => [
      ['account_id', accountId],
      ['open', open],
    ]);
    const found = (await this.newest<StoredOrder>('orders', lists, query)).map((row) => row.order);
    const [orders, next] = pageOf(found, query.limit);
    return { orders, next };
  }

  async fills(accountId: string, query: FillQuery): Promise<FillPage> {
    const found = await this.newest<Fill>('fills', [[['account_id', accountId]]], query);
    const [fills, next] = pageOf(found, query.limit);
    return { fills, next };
  }

  async series(market: string, name: string): Promise<SeriesRow[]> {
    const sql = 'SELECT key, body FROM series WHERE market = ? AND name = ? ORDER BY key';
    const rows = await this.sql.rows<{ key: number; body: string }>(sql, market, name);
    return rows.map(({ key, body }) => [key, JSON.parse(body)]);
  }

  async forgetReceipts(before: number): Promise<number> {
    // Receipts are stored in the order of their times, so the oldest are found without an index on time.
    const sql = `DELETE FROM receipts WHERE id IN
      (SELECT id FROM (SELECT id, time FROM receipts ORDER BY id LIMIT ${FORGET_AT_ONCE}) AS oldest WHERE time < ?)`;
    const [forgotten = 0] = await this.sql.write([sql, before]);
    return forgotten;
  }

  /** One row more than the limit, from all the lists together. One statement sees an order in just one of them. */
  private async newest<Body>(
    table: 'orders' | 'fills',
    lists: readonly (readonly ListKey[])[],
    { market, cursor, limit }: FillQuery,
  ): Promise<Body[]> {
    const before = Number(cursor ?? Number.MAX_SAFE_INTEGER);
    const queries = lists.map((keys) =>
      this.listQuery(table, market === undefined ? keys : [...keys, ['market', market]], before, limit + 1),
    );
    const rows = await this.sql.rows<{ id: number; body: string }>(
      queries.map(([text]) => `SELECT * FROM (${text}) AS list`).join(' UNION ALL '),
      ...queries.flatMap(([, ...values]) => values),
    );
    return rows
      .sort((a, b) => b.id - a.id)
      .slice(0, limit + 1)
      .map(({ body }) => JSON.parse(body) as Body);
  }
}
