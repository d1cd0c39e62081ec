import type pg from 'pg';
import { UserError } from '../../user-error';

/** Advisory lock keys. They only need to differ from other programs' in the same database. */
export const LEADER_LOCK = 7_425_266_501;
const SCHEMA_LOCK = 7_425_266_502;

const OLDEST_SERVER = 140_000;

/** Entry n takes the database from version n to n + 1, in step with SQLite's. A released entry is never edited. */
const MIGRATIONS: readonly string[] = [
  `CREATE TABLE counters (name text PRIMARY KEY, value bigint NOT NULL);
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

/** Nodes that start together take turns. After an error, closing the connection undoes everything. */
export async function migrate(client: pg.Client): Promise<void> {
  await client.query(`BEGIN; SELECT pg_advisory_xact_lock(${SCHEMA_LOCK})`);
  for (const migration of MIGRATIONS.slice(await checkVersion(client))) {
    await client.query(`${migration}; UPDATE counters SET value = value + 1 WHERE name = 'schema'`);
  }
  await client.query('COMMIT');
}
