import { accessSync, constants, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { causeOf, errorCode, UserError } from '../../platform/user-error';
import type { Storage, StorageSnapshot } from '../storage';
import { openForReading, snapshotSqlite } from './read-sqlite';
import { checkVersion, migrate } from './schema';
import { sqliteJournal } from './sqlite-journal';
import { SqliteSql } from './sqlite-sql';
import { LOCK_WAIT_MS, prepareForWriting } from './write-settings';
import { WriterThread } from './writer-thread';

export const DATABASE_FILE = 'tickbook.db';

/**
 * Opens or creates the database in a data folder, which only one server may use at a time.
 * @param writerScript With it, writes are made on a thread of their own.
 */
export function openSqlite(folder: string, writerScript?: URL): Storage {
  const opened: Database.Database[] = [];
  const close = (): void => {
    for (const database of opened.toReversed()) database.close();
  };
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    // SQLite would only say that it cannot open a file.
    accessSync(folder, constants.W_OK);
    opened.push(lockFolder(folder));
    const database = new Database(join(folder, DATABASE_FILE), { timeout: LOCK_WAIT_MS });
    opened.push(database);
    checkVersion(database);
    prepareForWriting(database);
    migrate(database);
    const thread = writerScript && new WriterThread(writerScript, database.name);
    const sql = new SqliteSql(database, thread);
    return { journal: sqliteJournal(sql), sql, close: () => Promise.resolve(thread?.close()).finally(close) };
  } catch (error) {
    close();
    throw folderError(folder, error);
  }
}

/** Reads a stopped server's database without migrating it, and keeps any server out meanwhile. */
export function holdSqlite(folder: string): StorageSnapshot {
  const file = join(folder, DATABASE_FILE);
  // Refuses a folder with no database before a lock file is made in it.
  openForReading(file).close();
  try {
    const lock = lockFolder(folder);
    const snapshot = snapshotSqlite(file);
    return { sql: snapshot.sql, close: () => snapshot.close().finally(() => lock.close()) };
  } catch (error) {
    throw folderError(folder, error);
  }
}

/** The system drops this lock however the process ends, so a crash never leaves the folder blocked. */
function lockFolder(folder: string): Database.Database {
  const lock = new Database(join(folder, 'tickbook.lock'), { timeout: LOCK_WAIT_MS });
  try {
    lock.pragma('journal_mode = MEMORY');
    return lock.exec('BEGIN EXCLUSIVE');
  } catch (error) {
    lock.close();
    throw error;
  }
}

function folderError(folder: string, error: unknown): UserError {
  if (error instanceof UserError) return error;
  const cause = errorCode(error) === 'SQLITE_BUSY' ? 'another Tickbook server is using it' : causeOf(error);
  return new UserError(`Cannot use the data folder ${folder}: ${cause}.`);
}
