import { accessSync, constants, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { causeOf, errorCode, UserError } from '../../user-error';
import type { Storage } from '../storage';
import { checkVersion, migrate } from './schema';
import { sqliteJournal } from './sqlite-journal';
import { SqliteSql } from './sqlite-sql';

export const DATABASE_FILE = 'tickbook.db';

/** A busy commit writes an index page for each account, and a rarer checkpoint copies each page only once. */
const CHECKPOINT_PAGES = 3500;
/** More than those pages take, because a log that has to grow again is slower to sync. */
const KEPT_LOG_BYTES = 16 * 1024 * 1024;

/** Opens or creates the database in a data folder, which only one server may use at a time. */
export function openSqlite(folder: string): Storage {
  const opened: Database.Database[] = [];
  const close = (): void => {
    for (const database of opened.toReversed()) database.close();
  };
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    // SQLite would only say that it cannot open a file.
    accessSync(folder, constants.W_OK);
    // The system drops this lock however the process ends, so a crash never leaves the folder blocked.
    const lock = new Database(join(folder, 'tickbook.lock'), { timeout: 1000 });
    opened.push(lock);
    lock.pragma('journal_mode = MEMORY');
    lock.exec('BEGIN EXCLUSIVE');

    const database = new Database(join(folder, DATABASE_FILE), { timeout: 1000 });
    opened.push(database);
    checkVersion(database);
    database.pragma('journal_mode = WAL');
    database.pragma('synchronous = FULL');
    database.pragma(`wal_autocheckpoint = ${CHECKPOINT_PAGES}`);
    database.pragma(`journal_size_limit = ${KEPT_LOG_BYTES}`);
    migrate(database);
    const sql = new SqliteSql(database);
    return { journal: sqliteJournal(sql), sql, close: () => Promise.resolve().then(close) };
  } catch (error) {
    close();
    if (error instanceof UserError) throw error;
    const cause = errorCode(error) === 'SQLITE_BUSY' ? 'another Tickbook server is using it' : causeOf(error);
    throw new UserError(`Cannot use the data folder ${folder}: ${cause}.`);
  }
}
