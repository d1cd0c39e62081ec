import type pg from 'pg';
import { causeOf, UserError } from '../platform/user-error';
import { openSession } from '../storage/postgres/open-postgres';
import { PostgresSql } from '../storage/postgres/postgres-sql';
import { LEADER_LOCK, migrate } from '../storage/postgres/schema';
import type { Sql } from '../storage/sql';
import { audit } from './audit';

const PAGE = 2000;

/** The tables to copy, with the columns that order their rows. `guests` is left, so idle times start afresh. */
const TABLES = {
  accounts: ['id'],
  orders: ['id'],
  fills: ['id'],
  receipts: ['id'],
  series: ['market', 'name', 'key'],
  credentials: ['hash'],
  users: ['name'],
} as const;

/** Copies a whole installation into an empty PostgreSQL database, in one transaction. Gives the rows per table. */
export async function moveToPostgres(source: Sql, url: string): Promise<Record<string, number>> {
  const client = await openSession(url, migrate);
  const target = new PostgresSql(client);
  try {
    await client.query('BEGIN');
    const [lock] = await target.rows<{ won: boolean }>(
      'SELECT pg_try_advisory_xact_lock(?) AS won',
      LEADER_LOCK,
    );
    if (!lock?.won) throw new Error('a cluster is running on it');
    const moved: Record<string, number> = {};
    for (const [table, key] of Object.entries(TABLES)) {
      if ((await countOf(target, table)) > 0) throw new Error('it already holds data');
      await copyTable(source, client, table, key);
      moved[table] = await countOf(target, table);
      if (moved[table] !== (await countOf(source, table)))
        throw new Error(`not every row of ${table} arrived`);
    }
    const [lastId] = await source.rows<{ value: number }>(`SELECT value FROM counters WHERE name = 'id'`);
    await client.query(`UPDATE counters SET value = $1 WHERE name = 'id'`, [lastId?.value]);
    await client.query(
      `SELECT setval(pg_get_serial_sequence('receipts', 'id'), coalesce(max(id), 1)) FROM receipts`,
    );
    const [fault] = (await audit(target)).faults;
    if (fault !== undefined) throw new Error(`the copy fails its audit. ${fault}`);
    await client.query('COMMIT');
    return moved;
  } catch (error) {
    throw new UserError(`Nothing was moved into the PostgreSQL database: ${causeOf(error)}.`);
  } finally {
    await client.end();
  }
}

async function countOf(sql: Sql, table: string): Promise<number> {
  return (await sql.rows<{ count: number }>(`SELECT count(*) AS count FROM ${table}`))[0]?.count ?? 0;
}

async function copyTable(
  source: Sql,
  target: pg.Client,
  table: string,
  key: readonly string[],
): Promise<void> {
  const order = `ORDER BY ${key.join()} LIMIT ${PAGE}`;
  const after = `WHERE (${key.join()}) > (${key.map(() => '?').join()})`;
  let rows = await source.rows<Record<string, unknown>>(`SELECT * FROM ${table} ${order}`);
  while (rows.length > 0) {
    await target.query(`INSERT INTO ${table} SELECT * FROM json_populate_recordset(NULL::${table}, $1)`, [
      JSON.stringify(rows),
    ]);
    const last = rows.at(-1);
    rows = await source.rows(
      `SELECT * FROM ${table} ${after} ${order}`,
      ...key.map((column) => last?.[column]),
    );
  }
}
