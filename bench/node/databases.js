import { startCluster } from '../../drills/real/support/cluster.ts';
import { Rig } from '../../drills/real/support/rig.ts';
import { Batch } from '../../src/exchange/storage/committer.ts';
import { openPostgres } from '../../src/server/storage/postgres/open-postgres.ts';
import { beginTerm, postgresJournal } from '../../src/server/storage/postgres/postgres-journal.ts';
import { openSqlite } from '../../src/server/storage/sqlite/open-sqlite.ts';
import { Skipped } from '../../src/testing/programs.ts';

const ROWS_PER_COMMIT = 5000;

/**
 * Calls `measure` with a new SQLite database in `folder` and, where it is installed, a PostgreSQL one. Each has
 * a `name`, the `flags` that serve it, and `open()`, which gives its storage. Resolves with all their rows.
 */
export async function onEachDatabase(folder, measure) {
  const rows = await measure({ name: 'SQLite', flags: [], open: async () => openSqlite(folder) });
  const rig = new Rig(false);
  try {
    const { database, nats } = await startCluster(rig, 0);
    const open = async () => {
      const storage = await openPostgres(database);
      return { ...storage, journal: postgresJournal(storage.sql, await beginTerm(storage.sql)) };
    };
    const flags = ['--database', database, '--nats', nats.url];
    return [...rows, ...(await measure({ name: 'PostgreSQL', flags, open }))];
  } catch (error) {
    if (!(error instanceof Skipped)) throw error;
    console.log(error.message);
    return rows;
  } finally {
    await rig.close();
  }
}

/** Stores `rowsOf(ids)`, a part of a commit, for every id from 1 to `count`. */
export async function storeRows(journal, count, rowsOf) {
  for (let first = 1; first <= count; first += ROWS_PER_COMMIT) {
    const ids = Array.from(
      { length: Math.min(ROWS_PER_COMMIT, count - first + 1) },
      (_, index) => first + index,
    );
    await journal.commit({ ...new Batch().toCommit(count), ...rowsOf(ids) });
  }
}
