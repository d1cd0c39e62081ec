import { Batch } from '../../../exchange/storage/committer';
import { itCommitsAllOrNothing, itKeepsTheJournalContract } from '../../../exchange/testing/journal-contract';
import { useClusterServices } from '../../cluster/testing/use-services';
import { itReadsInBatches, PAGE_READS, storeLongHistory } from '../testing/long-history';
import { openPostgres } from './open-postgres';
import { beginTerm, postgresJournal } from './postgres-journal';
import { openPool } from './postgres-sql';

describe('PostgreSQL storage', () => {
  const urls = useClusterServices();
  let storage;
  let journal;
  beforeEach(async () => {
    storage = await openPostgres(urls.database);
    journal = postgresJournal(storage.sql, await beginTerm(storage.sql));
  });
  afterEach(() => storage?.close());

  itKeepsTheJournalContract(() => journal);
  itCommitsAllOrNothing(() => journal);
  itReadsInBatches(() => ({ journal, sql: storage.sql }));

  it('touches a few blocks for any page, with or without statistics, and with a plan made for any values', async () => {
    await storeLongHistory(journal);
    const pool = openPool(urls.database);
    const client = await pool.connect();
    const explain = async (text, ...values) => {
      let count = 0;
      await client.query(`DEALLOCATE ALL; PREPARE page AS ${text.replaceAll('?', () => `$${++count}`)}`);
      const literals = values.map((value) => client.escapeLiteral(String(value)));
      const { rows } = await client.query(
        `EXPLAIN (ANALYZE, BUFFERS, FORMAT JSON) EXECUTE page (${literals})`,
      );
      const [{ Plan }] = rows[0]['QUERY PLAN'];
      expect(Plan['Shared Hit Blocks'] + Plan['Shared Read Blocks'])
        .withContext(`${text} ${values}`)
        .toBeLessThan(12);
      return [];
    };
    try {
      for (const statistics of ['SELECT', 'ANALYZE']) {
        for (const mode of ['force_custom_plan', 'force_generic_plan']) {
          await client.query(`${statistics}; SET plan_cache_mode = ${mode}`);
          for (const read of PAGE_READS) await read(postgresJournal({ rows: explain }, 0));
        }
      }
    } finally {
      client.release();
      await pool.end();
    }
  });

  it("stores nothing of a deposed leader's commit", async () => {
    await beginTerm(storage.sql);
    const late = {
      ...new Batch().toCommit(7),
      accounts: [{ id: 'a' }],
      series: [{ market: 'm', name: 'n', rows: [[1, 1]], keepFrom: 0 }],
    };
    await expectAsync(journal.commit(late)).toBeRejectedWithError(/another node has been elected/);
    expect([await journal.lastId(), await journal.accounts(['a']), await journal.series('m', 'n')]).toEqual([
      0,
      [],
      [],
    ]);
  });

  it('refuses a newer database, and never repeats a password', async () => {
    await storage.sql.write([`UPDATE counters SET value = 99 WHERE name = 'schema'`]);
    await expectAsync(openPostgres(urls.database)).toBeRejectedWithError(/version 99.*Upgrade Tickbook/);
    const { message } = await openPostgres(`${urls.database.replace('@', ':hunter2@')}-missing`).catch(
      (error) => error,
    );
    expect(message).toContain('does not exist');
    expect(message).not.toContain('hunter2');
  });
});
