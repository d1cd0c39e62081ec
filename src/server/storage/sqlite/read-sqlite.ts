import { statSync } from 'node:fs';
import Database from 'better-sqlite3';
import { causeOf, UserError } from '../../platform/user-error';
import type { StorageSnapshot } from '../storage';
import { checkVersion } from './schema';
import { SqliteSql } from './sqlite-sql';

/** Opens a database file without writing to it or taking its folder's lock, so a server may be using it. */
export function openForReading(file: string): Database.Database {
  let database: Database.Database | undefined;
  try {
    statSync(file);
    database = new Database(file, { readonly: true });
    if (checkVersion(database) === 0) throw new Error('it is not a Tickbook database');
    return database;
  } catch (error) {
    database?.close();
    throw error instanceof UserError ? error : new UserError(`Cannot read ${file}: ${causeOf(error)}.`, 2);
  }
}

export function snapshotSqlite(file: string): StorageSnapshot {
  const database = openForReading(file);
  database.exec('BEGIN');
  return { sql: new SqliteSql(database), close: () => Promise.resolve(void database.close()) };
}
