import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { itCommitsAllOrNothing, itKeepsTheJournalContract } from '../../../exchange/testing/journal-contract';
import { useTempFolders } from '../../testing/temp-folder';
import { itReadsInBatches, PAGE_READS } from '../testing/long-history';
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

  itReadsInBatches(() => storage);

  const planOf = async (read) => {
    const { sql, journal } = storage;
    let statement;
    sql.rows = (...asked) => {
      statement = asked;
      return Promise.resolve([]);
    };
    await read(journal);
    delete sql.rows;
    const [text, ...values] = statement;
    const steps = await sql.rows(`EXPLAIN QUERY PLAN ${text}`, ...values);
    return { text, plan: steps.map(({ detail }) => detail).join('\n') };
  };

  it('reads open orders without scanning past ones', async () => {
    expect((await planOf((journal) => journal.openOrders())).plan).toMatch(/^SEARCH .* open_orders .*$/);
  });

  it('reads each page from an index that holds every column asked about, in order', async () => {
    for (const read of PAGE_READS) {
      const { text, plan } = await planOf(read);
      const tested = text
        .match(/\w+ [=<] \?/g)
        .map((test) => test.replaceAll(' ', '').replace(/^id/, 'rowid'));
      expect(plan.match(/\w+[=<]\?/g))
        .withContext(plan)
        .toEqual(tested);
      expect(plan).not.toContain('TEMP B-TREE');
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
