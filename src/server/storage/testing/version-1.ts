import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { withToken } from '../../testing/test-server';
import { connect } from '../postgres/postgres-sql';
import { DATABASE_FILE } from '../sqlite/open-sqlite';

const read = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');

// version-1.db was written by a server with schema version 1, and version-1-postgres.sql is a dump of what a
// cluster node of commit c60fd7e wrote. Each .json holds what that server answered. None may ever be made again:
// they stand for data that users already have.
const SQLITE_RECORD = JSON.parse(read('version-1.json'));
export const POSTGRES_RECORD = JSON.parse(read('version-1-postgres.json'));

/** Fills an empty PostgreSQL database with schema version 1 and its data. */
export async function installPostgresVersion1(url) {
  const client = await connect(url);
  await client.query(read('version-1-postgres.sql')).finally(() => client.end());
}

/** Makes `folder` a data folder of schema version 1. */
export function installVersion1(folder) {
  copyFileSync(new URL('version-1.db', import.meta.url), join(folder, DATABASE_FILE));
  return folder;
}

/** Later releases may add fields, but must give every one that version 1 gave. */
function atLeast(value) {
  if (Array.isArray(value)) return value.map(atLeast);
  if (value === null || typeof value !== 'object') return value;
  return jasmine.objectContaining(
    Object.fromEntries(Object.entries(value).map(([key, each]) => [key, atLeast(each)])),
  );
}

/** Checks that a server started on that data has all of it, and goes on from there. */
export async function expectVersion1Data(server, { login, token, command, reply, answers } = SQLITE_RECORD) {
  const owner = withToken(server, (await server.request('POST', '/sessions', login)).body.token);
  for (const [path, answer] of Object.entries(answers)) {
    expect(await owner.get(path))
      .withContext(path)
      .toEqual(atLeast(answer));
  }
  const bot = withToken(server, token);
  expect((await bot.send(command)).body).toEqual(atLeast(reply));

  await (await server.guest()).place('sell', '100', '1');
  const { orders } = await bot.get('/orders?status=open');
  expect(orders.filter(({ role }) => role).map(({ size }) => size)).toEqual(['2', '2']);
}
