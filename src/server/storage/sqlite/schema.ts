import type { Database } from 'better-sqlite3';
import { UserError } from '../../platform/user-error';

/** Entry n takes the database from version n to n + 1. A released entry is never edited. */
const MIGRATIONS: readonly string[] = [
  `CREATE TABLE counters (name TEXT PRIMARY KEY, value INTEGER NOT NULL) STRICT, WITHOUT ROWID;
   INSERT INTO counters VALUES ('id', 0), ('commits', 0);

   CREATE TABLE accounts (id TEXT PRIMARY KEY, body TEXT NOT NULL) STRICT;

   CREATE TABLE orders (
     id INTEGER PRIMARY KEY, account_id TEXT NOT NULL, market TEXT NOT NULL, open INTEGER NOT NULL, body TEXT NOT NULL
   ) STRICT;
   CREATE INDEX orders_by_account ON orders (account_id);
   CREATE INDEX open_orders ON orders (account_id) WHERE open = 1;

   CREATE TABLE fills (
     id INTEGER PRIMARY KEY, account_id TEXT NOT NULL, market TEXT NOT NULL, body TEXT NOT NULL
   ) STRICT;
   CREATE INDEX fills_by_account ON fills (account_id);

   CREATE TABLE receipts (
     id INTEGER PRIMARY KEY, account_id TEXT NOT NULL, command_id TEXT NOT NULL, time REAL NOT NULL,
     command TEXT NOT NULL, answer TEXT NOT NULL, UNIQUE (account_id, command_id)
   ) STRICT;

   CREATE TABLE series (
     market TEXT NOT NULL, name TEXT NOT NULL, key INTEGER NOT NULL, body TEXT NOT NULL, PRIMARY KEY (market, name, key)
   ) STRICT, WITHOUT ROWID;

   CREATE TABLE credentials (
     hash TEXT PRIMARY KEY, account_id TEXT NOT NULL, created_at INTEGER NOT NULL,
     id TEXT NOT NULL UNIQUE, kind TEXT NOT NULL, name TEXT NOT NULL
   ) STRICT, WITHOUT ROWID;
   CREATE INDEX credentials_by_account ON credentials (account_id);

   CREATE TABLE users (
     name TEXT PRIMARY KEY, account_id TEXT NOT NULL UNIQUE, password_hash TEXT NOT NULL, created_at INTEGER NOT NULL
   ) STRICT, WITHOUT ROWID;`,

  `CREATE INDEX orders_by_status ON orders (account_id, open);
   CREATE INDEX orders_by_market ON orders (account_id, open, market);
   CREATE INDEX fills_by_market ON fills (account_id, market);
   DROP INDEX orders_by_account;

   CREATE TABLE guests (account_id TEXT PRIMARY KEY, seen_at INTEGER NOT NULL) STRICT, WITHOUT ROWID;
   CREATE INDEX guests_by_time ON guests (seen_at);`,
];

export const SCHEMA_VERSION = MIGRATIONS.length;

/** Throws, before anything is written, if a later release made this database. */
export function checkVersion(database: Database): number {
  const version = database.pragma('user_version', { simple: true }) as number;
  if (version <= SCHEMA_VERSION) return version;
  throw new UserError(
    `${database.name} has schema version ${version}, and this Tickbook knows up to ${SCHEMA_VERSION}. ` +
      'Upgrade Tickbook; the database was not changed.',
  );
}

export function migrate(database: Database): void {
  const pending = MIGRATIONS.slice(checkVersion(database));
  if (pending.length === 0) return;
  database.transaction(() => {
    for (const migration of pending) database.exec(migration);
    database.pragma(`user_version = ${SCHEMA_VERSION}`);
  })();
}
