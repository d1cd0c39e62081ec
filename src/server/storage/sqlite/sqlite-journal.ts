import type { Journal } from '../../../exchange/ports/journal';
import { SqlJournal, type CommitRows, type ListQuery } from '../sql-journal';
import type { SqliteSql } from './sqlite-sql';

const WRITES: [Exclude<keyof CommitRows, 'lastId'>, string][] = [
  ['accounts', 'INSERT INTO accounts VALUES (?, ?) ON CONFLICT DO UPDATE SET body = excluded.body'],
  [
    'orders',
    'INSERT INTO orders VALUES (?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET open = excluded.open, body = excluded.body',
  ],
  ['fills', 'INSERT INTO fills VALUES (?, ?, ?, ?)'],
  ['receipts', 'INSERT INTO receipts VALUES (NULL, ?, ?, ?, ?, ?)'],
  ['series', 'REPLACE INTO series VALUES (?, ?, ?, ?)'],
  ['trims', 'DELETE FROM series WHERE market = ? AND name = ? AND key < ?'],
];

const listQuery: ListQuery = (table, keys, before, count) => [
  `SELECT id, body FROM ${table} WHERE ${keys.map(([column]) => `${column} = ? AND`).join(' ')}
    id < ? ORDER BY id DESC LIMIT ?`,
  ...keys.map(([, value]) => value),
  before,
  count,
];

export function sqliteJournal(sql: SqliteSql): Journal {
  return new SqlJournal(sql, listQuery, (commit) =>
    sql.writeAll([
      // Counting commits makes even an empty one a real write, which is how a failed disk is probed.
      [`UPDATE counters SET value = iif(name = 'id', ?, value + 1)`, [[commit.lastId]]],
      ...WRITES.map(([table, text]) => [text, commit[table]] as const),
    ]),
  );
}
