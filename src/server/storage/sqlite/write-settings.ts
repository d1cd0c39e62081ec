import type { Database } from 'better-sqlite3';

/** How long a connection waits for another's lock. */
export const LOCK_WAIT_MS = 1000;

/** A busy commit writes an index page for each account, and a rarer checkpoint copies each page only once. */
const CHECKPOINT_PAGES = 3500;
/** More than those pages take, because a log that has to grow again is slower to sync. */
const KEPT_LOG_BYTES = 16 * 1024 * 1024;

/** Makes each of this connection's commits durable. */
export function prepareForWriting(database: Database): void {
  database.pragma('journal_mode = WAL');
  database.pragma('synchronous = FULL');
  database.pragma(`wal_autocheckpoint = ${CHECKPOINT_PAGES}`);
  database.pragma(`journal_size_limit = ${KEPT_LOG_BYTES}`);
}
