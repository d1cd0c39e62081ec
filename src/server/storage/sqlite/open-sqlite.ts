import { accessSync, constants, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { causeOf, errorCode, UserError } from '../../user-error';
import type { Storage } from '../storage';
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
    // The system drops this lock however the process ends, so a crash never leaves the folder blocked.
    const lock = new Database(join(folder, 'tickbook.lock'), { timeout: LOCK_WAIT_MS });
    opened.push(lock);
    lock.pragma('journal_mode = MEMORY');
    lock.exec('BEGIN EXCLUSIVE');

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
    if (error instanceof UserError) throw error;
    const cause = errorCode(error) === 'SQLITE_BUSY' ? 'another Tickbook server is using it' : causeOf(error);
    throw new UserError(`Cannot use the data folder ${folder}: ${cause}.`);
  }
}
