import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { itCommitsAllOrNothing, itKeepsTheJournalContract } from '../../../exchange/testing/journal-contract';
import { useTempFolders } from '../../testing/temp-folder';
import { openSqlite } from './open-sqlite';

const addAccount = (id) => ['INSERT INTO accounts VALUES (?, ?)', id, '{}'];

describe('SQLite storage that writes on a thread', () => {
  const tempFolder = useTempFolders();
  let built;
  let folder;
  let script;
  let storage;

  beforeAll(() => {
    const options = { bundle: true, packages: 'external', platform: 'node', format: 'esm', write: false };
    built = buildSync({ ...options, entryPoints: ['src/server/sqlite-writer.ts'] }).outputFiles[0].text;
  });
  beforeEach(() => {
    folder = tempFolder();
    symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
    script = pathToFileURL(join(folder, 'writer.mjs'));
    writeFileSync(script, built);
    storage = openSqlite(folder, script);
  });
  afterEach(() => storage.close());

  itKeepsTheJournalContract(() => storage.journal);
  itCommitsAllOrNothing(() => storage.journal);

  it('answers each write in order, a refused one with its code', async () => {
    const [first, again, both] = await Promise.allSettled([
      storage.sql.write(addAccount('a')),
      storage.sql.write(addAccount('a')),
      storage.sql.write(addAccount('b'), ['DELETE FROM accounts']),
    ]);
    expect([first.value, again.reason.code, both.value]).toEqual([
      [1],
      'SQLITE_CONSTRAINT_PRIMARYKEY',
      [1, 2],
    ]);
  });

  it('finishes its writes before it closes, and takes none after', async () => {
    const { sql } = storage;
    const writing = sql.write(addAccount('a'));
    await storage.close();
    expect(await writing).toEqual([1]);
    await expectAsync(sql.write(addAccount('b'))).toBeRejectedWithError('The database is closed.');
    storage = openSqlite(folder);
    expect(await storage.sql.rows('SELECT id FROM accounts')).toEqual([{ id: 'a' }]);
  });

  it('fails the writes of a thread that died, and starts another', async () => {
    rmSync(script);
    await expectAsync(storage.sql.write(addAccount('a'))).toBeRejectedWithError(/writer\.mjs/);
    writeFileSync(script, built);
    expect(await storage.sql.write(addAccount('a'))).toEqual([1]);
  });
});
