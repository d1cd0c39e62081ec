import { Dec } from '../../domain/decimal';
import { FLAT, settle, type Holding } from '../../domain/ledger';
import type { StoredAccount, StoredOrder } from '../../exchange/ports/journal';
import type { Fill } from '../../protocol/account';
import type { ErasedAccount } from '../identity/guest-store';
import { bodies, type Sql } from '../storage/sql';

const PAGE = 2000;
const HOLDING_FIELDS = ['size', 'cost', 'realised', 'fees'] as const;

export interface AuditReport {
  accounts: number;
  orders: number;
  fills: number;
  /** A sentence for each stored figure that the fills do not add up to. */
  readonly faults: string[];
}

/** Recomputes every balance, position and filled size from the fills, and compares them with what is stored. */
export async function audit(sql: Sql): Promise<AuditReport> {
  const report: AuditReport = { accounts: 0, orders: 0, fills: 0, faults: [] };
  const accounts = pages<StoredAccount | ErasedAccount, string>(
    '',
    (after) => bodies(sql, 'SELECT body FROM accounts WHERE id > ? ORDER BY id LIMIT ?', after, PAGE),
    ({ id }) => id,
  );
  for await (const account of accounts) if (!('erased' in account)) await auditAccount(sql, account, report);

  const [orphans] = await sql.rows<{ count: number }>(
    'SELECT count(*) AS count FROM fills WHERE NOT EXISTS (SELECT 1 FROM accounts WHERE id = account_id)',
  );
  if (orphans?.count) report.faults.push(`${orphans.count} fills belong to no stored account.`);
  return report;
}

async function auditAccount(sql: Sql, account: StoredAccount, report: AuditReport): Promise<void> {
  const compare = (what: string, stored: string, expected: Dec): void => {
    if (Dec.tryParse(stored)?.equals(expected)) return;
    report.faults.push(
      `Account ${account.id}: ${what} is ${stored}, but its fills give ${expected.toString()}.`,
    );
  };
  const rowsOf = <Row>(source: string, idOf: (row: Row) => string): AsyncGenerator<Row> => {
    const text = `SELECT body FROM ${source} account_id = ? AND id > ? ORDER BY id LIMIT ?`;
    return pages<Row, number>(
      0,
      (after) => bodies(sql, text, account.id, after, PAGE),
      (row) => Number(idOf(row)),
    );
  };
  const start = Dec.parse(account.startingCash);
  const cash = new Map<string, Dec>();
  const holdings = new Map<string, Holding>();
  const filled = new Map<string, Dec>();
  report.accounts++;

  for await (const fill of rowsOf<Fill>('fills WHERE', ({ id }) => id)) {
    report.fills++;
    const deal = { side: fill.side, price: Dec.parse(fill.price), size: Dec.parse(fill.size) };
    filled.set(fill.orderId, deal.size.plus(filled.get(fill.orderId) ?? Dec.ZERO));
    if (Number(fill.id) <= (account.lastReset?.afterId ?? 0)) continue;
    const settled = settle(holdings.get(fill.market) ?? FLAT, deal, Dec.parse(fill.fee));
    holdings.set(fill.market, settled.holding);
    cash.set(fill.currency, settled.cash.plus(cash.get(fill.currency) ?? start));
  }

  const storedCash = new Map(account.cash);
  for (const currency of new Set([...storedCash.keys(), ...cash.keys()])) {
    compare(
      `${currency} cash`,
      storedCash.get(currency) ?? account.startingCash,
      cash.get(currency) ?? start,
    );
  }
  const storedHoldings = new Map(account.holdings.map((holding) => [holding.market, holding]));
  for (const market of new Set([...storedHoldings.keys(), ...holdings.keys()])) {
    for (const field of HOLDING_FIELDS) {
      compare(
        `${market} ${field}`,
        storedHoldings.get(market)?.[field] ?? '0',
        (holdings.get(market) ?? FLAT)[field],
      );
    }
  }
  for (const open of [0, 1]) {
    for await (const { order } of rowsOf<StoredOrder>(
      `orders WHERE open = ${open} AND`,
      (row) => row.order.id,
    )) {
      report.orders++;
      compare(`the filled size of order ${order.id}`, order.filled, filled.get(order.id) ?? Dec.ZERO);
      filled.delete(order.id);
    }
  }
  for (const orderId of filled.keys())
    report.faults.push(`Account ${account.id}: order ${orderId} has fills, but is not stored.`);
}

async function* pages<Row, Key>(
  first: Key,
  read: (after: Key) => Promise<Row[]>,
  keyOf: (row: Row) => Key,
): AsyncGenerator<Row> {
  for (let rows = await read(first); rows.length > 0;) {
    yield* rows;
    rows = rows.length < PAGE ? [] : await read(keyOf(rows.at(-1) as Row));
  }
}
