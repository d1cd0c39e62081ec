import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { withToken } from '../../testing/test-server';
import { DATABASE_FILE } from '../sqlite/open-sqlite';

// version-1.db was written by a server with schema version 1, and version-1.json holds what that server
// answered. Neither may ever be made again: they stand for data that users already have.
const { login, token, command, reply, answers } = JSON.parse(
  readFileSync(new URL('version-1.json', import.meta.url), 'utf8'),
);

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
export async function expectVersion1Data(server) {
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
