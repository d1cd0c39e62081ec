import { existsSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import type { Storage } from '../storage';
import { DATABASE_FILE, openSqlite } from './open-sqlite';
import { openForReading } from './read-sqlite';
import { SqliteSql } from './sqlite-sql';

/** Opens a data folder that a server may be using. Safe only for tables that servers do not hold in memory. */
export function shareSqlite(folder: string): Pick<Storage, 'sql' | 'close'> {
  const file = join(folder, DATABASE_FILE);
  if (!existsSync(file)) return openSqlite(folder);
  // This refuses a file that is not Tickbook's, or is newer.
  openForReading(file).close();
  const database = new Database(file);
  database.pragma('synchronous = FULL');
  return { sql: new SqliteSql(database), close: () => Promise.resolve(void database.close()) };
}
