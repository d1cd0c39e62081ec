import { Batch } from '../../../exchange/storage/committer';
import { itCommitsAllOrNothing, itKeepsTheJournalContract } from '../../../exchange/testing/journal-contract';
import { useClusterServices } from '../../cluster/testing/use-services';
import { openPostgres } from './open-postgres';
import { beginTerm, postgresJournal } from './postgres-journal';

describe('PostgreSQL storage', () => {
  const urls = useClusterServices();
  let storage;
  let journal;
  beforeEach(async () => {
    storage = await openPostgres(urls.database);
    journal = postgresJournal(storage.sql, await beginTerm(storage.sql));
  }, 30_000);
  afterEach(() => storage?.close());

  itKeepsTheJournalContract(() => journal);
  itCommitsAllOrNothing(() => journal);

  it("stores nothing of a deposed leader's commit", async () => {
    await beginTerm(storage.sql);
    const late = {
      ...new Batch().toCommit(7),
      accounts: [{ id: 'a' }],
      series: [{ market: 'm', name: 'n', rows: [[1, 1]], keepFrom: 0 }],
    };
    await expectAsync(journal.commit(late)).toBeRejectedWithError(/another node has been elected/);
    expect([await journal.lastId(), await journal.account('a'), await journal.series('m', 'n')]).toEqual([
      0,
      undefined,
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
