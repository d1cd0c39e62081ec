import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { bodies } from '../../src/server/storage/sql';
import { DATABASE_FILE } from '../../src/server/storage/sqlite/open-sqlite';
import { snapshotSqlite } from '../../src/server/storage/sqlite/read-sqlite';
import { asDrill } from './support/as-drill';
import type { Crowd } from './support/crowd';
import { sum } from './support/figures';
import { needProgram } from '../../src/testing/programs';
import { until } from '../../src/testing/until';
import { assertShownIsStored, verify } from './support/verify';

/** The kernel refuses the server's writes: first part-way through one, then all of them. */
export const drill = asDrill(async (rig) => {
  const prlimit = needProgram('prlimit', 'util-linux');
  const server = await rig.serve();
  const database = join(server.data, DATABASE_FILE);
  // The colon leaves the hard limit alone, so that any user may raise the soft one again.
  const limitFiles = (bytes: number | 'unlimited') =>
    execFileSync(prlimit, [`--pid=${server.pid}`, `--fsize=${bytes}:`]);
  const readiness = async () => (await fetch(`${server.url}/readyz`)).status;
  const crowd = await rig.crowd([server.url], { traders: 8 });

  // An odd size falls inside a page of the log.
  for (const bytes of [Math.floor(statSync(`${database}-wal`).size / 2) | 1, 0]) {
    const before = crowd.traders.map(({ unavailable }) => unavailable);
    await crowd.interruptBy(() => limitFiles(bytes));
    await until('every trader has had a 503', () =>
      crowd.traders.every(({ unavailable }, index) => unavailable > before[index]),
    );
    await assertNothingAhead(crowd, database);
    if (bytes === 0) {
      assert.equal(await readiness(), 503);
      assert.ok(!crowd.watchers.some(({ isLive }) => isLive), 'A book is live while nothing can be stored.');
    }

    limitFiles('unlimited');
    await crowd.untilWell();
    assert.equal(await readiness(), 200);
  }

  // What the failed writes left in the log must not come back, or hide what followed them.
  await crowd.interruptBy(() => server.kill());
  await server.start();
  const verdict = await verify(crowd, ['--data', server.data]);
  const refused = sum(crowd.traders, ({ unavailable }) => unavailable);
  rig.report(
    `a torn write, then no writes; ${refused} answers of 503, nothing shown unless stored; ${verdict}`,
  );
});

async function assertNothingAhead(crowd: Crowd, database: string) {
  // SQLite answers without yielding to the sockets, so nothing new is shown between the read and the check.
  const snapshot = snapshotSqlite(database);
  try {
    const orders = (await bodies(snapshot.sql, 'SELECT body FROM orders')).map(({ order }) => order);
    const fills = await bodies(snapshot.sql, 'SELECT body FROM fills');
    for (const trader of crowd.traders) assertShownIsStored(trader, orders, fills);
  } finally {
    await snapshot.close();
  }
}
