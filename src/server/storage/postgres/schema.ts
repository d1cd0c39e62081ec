import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import { UserError } from '../../platform/user-error';

/** Advisory lock keys. They only need to differ from other programs' in the same database. */
export const LEADER_LOCK = 7_425_266_501;
/** Version 1 waits for the key before this one inside a transaction, which would deadlock with an index being built. */
const SCHEMA_LOCK = 7_425_266_503;
const LOCK_POLL_MS = 100;

const OLDEST_SERVER = 140_000;

interface Migration {
  /**
   * What takes longer as tables grow. Each statement runs alone, while nodes of the version before go on
   * committing, and the list must be safe to run again after an interruption.
   */
  readonly online?: readonly string[];
  /** Runs last, in one transaction with the change of version. */
  readonly change: string;
}

/** An interrupted build leaves an index that is never used, so any of that name is dropped first. */
function buildIndex(name: string, on: string): string[] {
  return [`DROP INDEX CONCURRENTLY IF EXISTS ${name}`, `CREATE INDEX CONCURRENTLY ${name} ON ${on}`];
}

/** Entry n takes the database from version n to n + 1, in step with SQLite's. A released entry is never edited. */
const MIGRATIONS: readonly Migration[] = [
  {
    change: `CREATE TABLE counters (name text PRIMARY KEY, value bigint NOT NULL);
   INSERT INTO counters VALUES ('schema', 0), ('id', 0), ('term', 0), ('cluster', floor(random() * 1e15));

   CREATE TABLE accounts (id text PRIMARY KEY, body text NOT NULL);

   CREATE TABLE orders (
     id bigint PRIMARY KEY, account_id text NOT NULL, market text NOT NULL, open int NOT NULL, body text NOT NULL
   );
   CREATE INDEX orders_by_account ON orders (account_id, id);
   CREATE INDEX open_orders ON orders (account_id, id) WHERE open = 1;

   CREATE TABLE fills (id bigint PRIMARY KEY, account_id text NOT NULL, market text NOT NULL, body text NOT NULL);
   CREATE INDEX fills_by_account ON fills (account_id, id);

   CREATE TABLE receipts (
     id bigserial PRIMARY KEY, account_id text NOT NULL, command_id text NOT NULL, time float8 NOT NULL,
     command text NOT NULL, answer text NOT NULL, UNIQUE (account_id, command_id)
   );

   CREATE TABLE series (market text, name text, key bigint, body text NOT NULL, PRIMARY KEY (market, name, key));

   CREATE TABLE credentials (
     hash text PRIMARY KEY, account_id text NOT NULL, created_at bigint NOT NULL,
     id text NOT NULL UNIQUE, kind text NOT NULL, name text NOT NULL
   );
   CREATE INDEX credentials_by_account ON credentials (account_id);

   CREATE TABLE users (
     name text PRIMARY KEY, account_id text NOT NULL UNIQUE, password_hash text NOT NULL, created_at bigint NOT NULL
   );`,
  },
  {
    online: [
      ...buildIndex('orders_by_status', 'orders (account_id, open, id)'),
      ...buildIndex('orders_by_market', 'orders (account_id, open, market, id)'),
      ...buildIndex('fills_by_market', 'fills (account_id, market, id)'),
      'DROP INDEX CONCURRENTLY IF EXISTS orders_by_account',
    ],
    change: `CREATE TABLE guests (account_id text PRIMARY KEY, seen_at bigint NOT NULL);
      CREATE INDEX guests_by_time ON guests (seen_at, account_id)`,
  },
];

/** Throws, before anything is written, if a later release made this database. Zero means that it is empty. */
export async function checkVersion(client: pg.Client): Promise<number> {
  const found = await client.query<{ server: number; made: boolean }>(
    `SELECT current_setting('server_version_num')::int AS server, to_regclass('counters') IS NOT NULL AS made`,
  );
  const { server = 0, made = false } = found.rows[0] ?? {};
  if (server < OLDEST_SERVER) throw new UserError('A cluster needs PostgreSQL 14 or later.');
  if (!made) return 0;
  const stored = await client.query<{ value: number }>(`SELECT value FROM counters WHERE name = 'schema'`);
  const version = stored.rows[0]?.value ?? 0;
  if (version <= MIGRATIONS.length) return version;
  throw new UserError(
    `The PostgreSQL database has schema version ${version}, and this Tickbook knows up to ${MIGRATIONS.length}. ` +
      'Upgrade Tickbook; the database was not changed.',
  );
}

/** Nodes that start together take turns. After an error, close the connection: that lets go of the lock. */
export async function migrate(client: pg.Client): Promise<void> {
  if ((await checkVersion(client)) === MIGRATIONS.length) return;
  await client.query('SET statement_timeout = 0; SET lock_timeout = 0');
  // Polled, because building an index waits for every query that is older than it, even a waiting one.
  const lock = `SELECT 1 WHERE pg_try_advisory_lock(${SCHEMA_LOCK})`;
  while ((await client.query(lock)).rowCount === 0) await sleep(LOCK_POLL_MS);
  for (const { online = [], change } of MIGRATIONS.slice(await checkVersion(client))) {
    for (const statement of online) await client.query(statement);
    await client.query(`${change}; UPDATE counters SET value = value + 1 WHERE name = 'schema'`);
  }
  await client.query(`SELECT pg_advisory_unlock(${SCHEMA_LOCK})`);
}
