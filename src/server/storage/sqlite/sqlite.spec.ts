import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { itCommitsAllOrNothing, itKeepsTheJournalContract } from '../../../exchange/testing/journal-contract';
import { useTempFolders } from '../../testing/temp-folder';
import { DATABASE_FILE, openSqlite } from './open-sqlite';
import { SCHEMA_VERSION } from './schema';

describe('SQLite storage', () => {
  const tempFolder = useTempFolders();
  let folder;
  let storage;
  beforeEach(() => (storage = openSqlite((folder = tempFolder()))));
  afterEach(() => storage.close());

  itKeepsTheJournalContract(() => storage.journal);
  itCommitsAllOrNothing(() => storage.journal);

  it('reads open orders without scanning past ones', async () => {
    const rows = spyOn(storage.sql, 'rows').and.callThrough();
    await storage.journal.openOrders();
    await storage.journal.orders('a', { status: 'open', limit: 1 });
    for (const [sql, ...values] of rows.calls.allArgs()) {
      expect((await storage.sql.rows(`EXPLAIN QUERY PLAN ${sql}`, ...values))[0].detail).toContain(
        'open_orders',
      );
    }
  });

  it('refuses a second server on the same folder', () => {
    expect(() => openSqlite(folder)).toThrowError(/another Tickbook server is using it/);
  });

  it('refuses a newer database and leaves it untouched', async () => {
    await storage.close();
    const file = join(folder, DATABASE_FILE);
    const database = new Database(file);
    database.pragma(`user_version = ${SCHEMA_VERSION + 1}`);
    database.close();
    const before = readFileSync(file);
    expect(() => openSqlite(folder)).toThrowError(/Upgrade Tickbook/);
    expect(readFileSync(file).equals(before)).toBeTrue();
  });
});
