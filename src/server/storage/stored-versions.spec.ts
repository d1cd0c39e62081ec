import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Batch } from '../../exchange/storage/committer';
import { runCli } from '../cli/program';
import { useClusterServices } from '../cluster/testing/use-services';
import { useTempFolders } from '../testing/temp-folder';
import { useServers, withToken } from '../testing/test-server';
import { openPostgres } from './postgres/open-postgres';
import { postgresJournal, readCounter } from './postgres/postgres-journal';
import { connect, PostgresSql } from './postgres/postgres-sql';
import { DATABASE_FILE } from './sqlite/open-sqlite';
import { openForReading } from './sqlite/read-sqlite';
import { checkVersion } from './sqlite/schema';
import {
  expectVersion1Data,
  installPostgresVersion1,
  installVersion1,
  POSTGRES_RECORD,
} from './testing/version-1';

function tickbook(...args) {
  return runCli(['node', 'tickbook', ...args]);
}

function versionIn(folder) {
  const database = openForReading(join(folder, DATABASE_FILE));
  const version = checkVersion(database);
  database.close();
  return version;
}

describe('A database of schema version 1', () => {
  const start = useServers();
  const tempFolder = useTempFolders();
  beforeEach(() => void spyOn(console, 'log'));

  it('opens whole: sign-ins, balances, orders, history and command ids', async () => {
    await expectVersion1Data(await start({ data: installVersion1(tempFolder()) }));
  });

  it('is audited, backed up and restored as it is', async () => {
    const [old, file, data] = [installVersion1(tempFolder()), join(tempFolder(), 'backup'), tempFolder()];
    expect(await tickbook('audit', '--data', old)).toBe(0);
    expect(await tickbook('backup', '--data', old, '--out', file)).toBe(0);
    expect(await tickbook('restore', file, '--data', data)).toBe(0);
    expect([versionIn(old), versionIn(data)]).toEqual([1, 1]);
    await expectVersion1Data(await start({ data }));
    expect([versionIn(data), await tickbook('audit', '--data', data)]).toEqual([2, 0]);
  });

  describe('on PostgreSQL', () => {
    const urls = useClusterServices();
    const node = async () => {
      const server = await start(urls);
      while (!(await fetch(`${server.url}/readyz`)).ok) await sleep(20);
      return server;
    };

    it('passes its audit, opens whole, and passes it again', async () => {
      await installPostgresVersion1(urls.database);
      expect(await tickbook('audit', '--database', urls.database)).toBe(0);
      const server = await node();
      await expectVersion1Data(server, POSTGRES_RECORD);
      await server.close();
      expect(await tickbook('audit', '--database', urls.database)).toBe(0);
    });

    it("keeps a stored bracket's stop armed until its short position is closed", async () => {
      await installPostgresVersion1(urls.database);
      const server = await node();
      const short = withToken(server, POSTGRES_RECORD.shortGuestToken);
      const [seller, buyer] = [await server.guest(), await server.guest()];
      const market = { market: 'sim:ETH-USD' };
      const position = async () => (await short.get('/account')).positions[0].size;
      await seller.place('sell', '105', '3', market);
      await buyer.place('buy', '105', '1', market);
      expect(await position()).toBe('-8');
      await seller.place('sell', '105', '8', market);
      expect([await position(), (await short.get('/orders?status=open')).orders]).toEqual(['0', []]);
    });

    it('takes commits while several nodes migrate it, even after an interrupted attempt', async () => {
      await installPostgresVersion1(urls.database);
      const [slow, leader] = [await connect(urls.database), await connect(urls.database)];
      try {
        const sql = new PostgresSql(leader);
        await leader.query('CREATE INDEX orders_by_status ON orders (account_id)');
        // An open write holds the migration at its first step.
        await slow.query('BEGIN; LOCK orders IN ROW EXCLUSIVE MODE');
        const opening = Promise.all([openPostgres(urls.database), openPostgres(urls.database)]);
        while ((await sql.rows('SELECT 1 FROM pg_locks WHERE NOT granted')).length === 0) await sleep(10);
        const orders = [{ accountId: 'a', order: { id: '99', market: 'm', status: 'working' } }];
        await postgresJournal(sql, await readCounter(sql, 'term')).commit({
          ...new Batch().toCommit(99),
          orders,
        });
        await slow.query('COMMIT');
        for (const storage of await opening) await storage.close();
        expect(await sql.rows(`SELECT value FROM counters WHERE name = 'schema'`)).toEqual([{ value: 2 }]);
        const [{ indexdef }] = await sql.rows(
          `SELECT * FROM pg_indexes WHERE indexname = 'orders_by_status'`,
        );
        expect(indexdef).toContain('(account_id, open, id)');
      } finally {
        await Promise.all([slow.end(), leader.end()]);
      }
    });

    it('is moved there from a folder that stays at version 1', async () => {
      const data = installVersion1(tempFolder());
      expect([
        await tickbook('migrate', '--data', data, '--database', urls.database),
        versionIn(data),
      ]).toEqual([0, 1]);
    });
  });
});
