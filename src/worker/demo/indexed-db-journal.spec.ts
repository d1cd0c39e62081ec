import 'fake-indexeddb/auto';
import fc from 'fast-check';
import { openDB } from 'idb';
import { Batch } from '../../exchange/storage/committer';
import { itCommitsAllOrNothing, itKeepsTheJournalContract } from '../../exchange/testing/journal-contract';
import { DATABASE_NAME, DATABASE_VERSION } from './database';
import { IndexedDbJournal } from './indexed-db-journal';
import { PAGE_ROWS } from './series-pages';

const commit = (parts) => ({ ...new Batch().toCommit(0), ...parts });
const account = (id) => ({ id, startingCash: '1', cash: [], holdings: [] });

describe('IndexedDbJournal', () => {
  let journal;
  let losses;

  beforeEach(async () => {
    globalThis.indexedDB = new IDBFactory();
    losses = [];
    journal = await IndexedDbJournal.open('first', (loss) => losses.push(loss));
  });

  itKeepsTheJournalContract(() => journal);
  itCommitsAllOrNothing(() => journal);

  it('stores nothing of a commit with a record that is refused on the spot', async () => {
    const failing = commit({ lastId: 1, accounts: [account('a'), account(undefined)] });
    await expectAsync(journal.commit(failing)).toBeRejectedWith(
      jasmine.objectContaining({ name: 'DataError' }),
    );
    expect([await journal.lastId(), await journal.accounts(['a'])]).toEqual([0, []]);
  });

  it('commits in one transaction that waits for the disk', async () => {
    const transaction = spyOn(IDBDatabase.prototype, 'transaction').and.callThrough();
    await journal.commit(commit({ accounts: [account('a')] }));
    expect(transaction).toHaveBeenCalledOnceWith(jasmine.any(Array), 'readwrite', { durability: 'strict' });
  });

  it('hands the account to a later opener, and stores nothing more from the earlier one', async () => {
    await journal.commit(commit({ lastId: 5 }));
    const later = await IndexedDbJournal.open('second', fail);
    await expectAsync(journal.commit(commit({ lastId: 6, accounts: [account('a')] }))).toBeRejectedWithError(
      /taken the journal over/,
    );
    expect(losses).toEqual(['superseded']);
    expect([later.accountId, await later.lastId(), await later.accounts(['a'])]).toEqual(['first', 5, []]);
  });

  it('makes way for a newer version', async () => {
    await openDB(DATABASE_NAME, DATABASE_VERSION + 1);
    expect(losses).toEqual(['superseded']);
  });

  it('keeps a series right across the edges of its pages', async () => {
    const key = fc.nat(3 * PAGE_ROWS);
    const writes = fc.array(fc.record({ from: key, length: key, keepFrom: key }), { maxLength: 4 });
    let run = 0;
    const property = fc.asyncProperty(writes, async (steps) => {
      const name = `series ${++run}`;
      let expected = [];
      const series = steps.map(({ from, length, keepFrom }, step) => {
        const rows = Array.from({ length }, (_, index) => [from + index, step]);
        expected = [...new Map([...expected, ...rows])].filter(([at]) => at >= keepFrom);
        return { market: 'm', name, rows, keepFrom };
      });
      await journal.commit(commit({ series }));
      expect(await journal.series('m', name)).toEqual(expected.sort(([a], [b]) => a - b));
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });
});
