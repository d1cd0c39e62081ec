import type { Journal } from '../../../exchange/ports/journal';
import type { Sql } from '../sql';
import { SqlJournal, type ListKey, type ListQuery } from '../sql-journal';

const rowsOf = (): string => 'FROM json_array_elements(?::json) AS r WHERE EXISTS (SELECT FROM fence)';

/**
 * One statement, so one round trip and one transaction. Its first step locks the term's row if the term is
 * still this leader's, and nothing is written otherwise. An election changes that same row, so it either
 * waits for a commit or shuts it out.
 */
const COMMIT = `
  WITH fence AS (
    UPDATE counters SET value = value WHERE name = 'term' AND value = ? RETURNING set_config('synchronous_commit',
      replace(current_setting('synchronous_commit'), 'off', 'on'), true)
  ), counted AS (
    UPDATE counters SET value = ? WHERE name = 'id' AND EXISTS (SELECT FROM fence)
  ), new_accounts AS (
    INSERT INTO accounts SELECT r->>0, r->>1 ${rowsOf()}
    ON CONFLICT (id) DO UPDATE SET body = excluded.body
  ), new_orders AS (
    INSERT INTO orders SELECT (r->>0)::bigint, r->>1, r->>2, (r->>3)::int, r->>4 ${rowsOf()}
    ON CONFLICT (id) DO UPDATE SET open = excluded.open, body = excluded.body
  ), new_fills AS (
    INSERT INTO fills SELECT (r->>0)::bigint, r->>1, r->>2, r->>3 ${rowsOf()}
  ), new_receipts AS (
    INSERT INTO receipts (account_id, command_id, time, command, answer)
    SELECT r->>0, r->>1, (r->>2)::float8, r->>3, r->>4 ${rowsOf()}
  ), new_series AS (
    INSERT INTO series SELECT r->>0, r->>1, (r->>2)::bigint, r->>3 ${rowsOf()}
    ON CONFLICT (market, name, key) DO UPDATE SET body = excluded.body
  ), trimmed AS (
    DELETE FROM series USING (SELECT r->>0 AS market, r->>1 AS name, (r->>2)::bigint AS key ${rowsOf()}) AS kept
    WHERE series.market = kept.market AND series.name = kept.name AND series.key < kept.key
  )
  SELECT 1 FROM fence`;

/**
 * The last key is a range of one value, and is sorted by. So only the list's own index gives the order. With an
 * equality, the planner may walk any index that ends in `id` and discard other lists' rows without limit.
 */
const listQuery: ListQuery = (table, keys, before, count) => {
  const [last, value] = keys.at(-1) as ListKey;
  const fixed = keys.slice(0, -1);
  return [
    `SELECT id, body FROM ${table} WHERE ${fixed.map(([column]) => `${column} = ? AND`).join(' ')}
      ${last} BETWEEN ? AND ? AND id < ? ORDER BY ${last} DESC, id DESC LIMIT ?`,
    ...fixed.map(([, each]) => each),
    value,
    value,
    before,
    count,
  ];
};

/** The journal as the leader of `term` may write it. Any node may read it, whatever the term. */
export function postgresJournal(sql: Sql, term: number): Journal {
  return new SqlJournal(
    sql,
    listQuery,
    async ({ lastId, accounts, orders, fills, receipts, series, trims }) => {
      // One statement may not write a row twice, so only a candle's latest state is sent.
      const latest = new Map(series.map((row) => [JSON.stringify(row.slice(0, 3)), row]));
      const tables = [accounts, orders, fills, receipts, [...latest.values()], trims].map((rows) =>
        JSON.stringify(rows),
      );
      const passed = await sql.rows(COMMIT, term, lastId, ...tables);
      if (passed.length === 0) throw new Error(`Term ${term} is over: another node has been elected.`);
    },
  );
}

/** Starts a new term, which shuts out every earlier leader. */
export async function beginTerm(sql: Sql): Promise<number> {
  const [row] = await sql.rows<{ value: number }>(
    `UPDATE counters SET value = value + 1 WHERE name = 'term' RETURNING value`,
  );
  return row?.value ?? 0;
}

export async function readCounter(sql: Sql, name: 'term' | 'cluster'): Promise<number> {
  const [row] = await sql.rows<{ value: number }>('SELECT value FROM counters WHERE name = ?', name);
  return row?.value ?? 0;
}
