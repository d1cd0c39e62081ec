import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { runCli } from '../cli/program';
import { DATABASE_FILE } from '../storage/sqlite/open-sqlite';
import { useTempFolders } from '../testing/temp-folder';
import { apiClient, useServers } from '../testing/test-server';

describe('Maintenance', () => {
  const start = useServers();
  const tempFolder = useTempFolders();
  let printed;
  let server;
  let guest;
  const tickbook = async (...args) => {
    printed = '';
    return { code: await runCli(['node', 'tickbook', ...args]), printed };
  };

  beforeEach(async () => {
    for (const method of ['log', 'error'])
      spyOn(console, method).and.callFake((text) => (printed += `${text}\n`));
    server = await start();
    guest = await server.guest();
    const other = await server.guest();
    await other.place('sell', '100', '3');
    await guest.place('buy', '100', '1');
    await other.send({ type: 'resetAccount' });
    await guest.place('sell', '101', '0.5');
    await other.place('buy', '101', '0.2');
  });

  it('backs up a running server, and restores it with its accounts, orders and sign-ins', async () => {
    const [file, data] = [join(tempFolder(), 'backup.db'), join(tempFolder(), 'new')];
    const stateOf = (client) => Promise.all(['/orders', '/fills'].map((path) => client.get(path)));
    expect((await tickbook('backup', '--data', server.data, '--out', file)).code).toBe(0);
    const before = await stateOf(guest);
    await guest.send({ type: 'cancelAll' });

    expect((await tickbook('restore', file, '--data', data)).code).toBe(0);
    const restored = await start({ data });
    expect(await stateOf(apiClient(restored.url, { authorization: `Bearer ${guest.token}` }))).toEqual(
      before,
    );
    expect((await restored.get('/markets/sim:BTC-USD/book')).asks).toEqual([['101', '0.3']]);
  });

  it('overwrites nothing, and restores nothing from a file that is not a backup', async () => {
    const [file, data] = [join(tempFolder(), 'notes.txt'), tempFolder()];
    writeFileSync(file, 'not a database, and long enough to have a header'.repeat(9));
    expect(await tickbook('backup', '--data', server.data, '--out', file)).toEqual({
      code: 1,
      printed: jasmine.stringContaining('already exists'),
    });
    expect(await tickbook('restore', file, '--data', data)).toEqual({
      code: 2,
      printed: jasmine.stringContaining('not a database'),
    });
    expect(existsSync(join(data, DATABASE_FILE))).toBeFalse();
  });

  it('audits a running server, and names a figure that was tampered with', async () => {
    expect(await tickbook('audit', '--data', server.data)).toEqual({
      code: 0,
      printed: 'Checked 2 accounts, 4 orders and 4 fills.\n',
    });
    await server.close();
    const database = new Database(join(server.data, DATABASE_FILE));
    database
      .prepare(`UPDATE accounts SET body = json_set(body, '$.cash[0][1]', '5') WHERE id = ?`)
      .run(guest.accountId);
    database.close();
    expect(await tickbook('audit', '--data', server.data)).toEqual({
      code: 1,
      printed: jasmine.stringContaining(`${guest.accountId}: USD cash is 5, but its fills give 999920.14596`),
    });
  });
});
