import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { buildCli } from '../lib/cli.js';
import { repeat } from '../lib/harness.js';
import { httpClient, signIn } from '../node/command-clients.js';
import { startTickbook, withServer } from '../node/measured-server.js';

export const description =
  'from starting the built server to its first answered command, with 100,000 and 1,000,000 past orders';

const HISTORIES = [100_000, 1_000_000];
const OPEN_ORDERS = 100;
const PLACE = { type: 'place', market: 'sim:BTC-USD', side: 'buy', size: '0.001' };

export async function run({ folder }) {
  await buildCli();
  const desks = [];
  for (const count of HISTORIES) desks.push(await prepare(join(folder, String(count)), count));
  const pairs = await repeat(async () => [await restart(desks[0]), await restart(desks[1])], { warmUps: 1 });
  const rowsOf = (count, index) => {
    const label = `${count.toLocaleString('en')} past orders`;
    return [
      { label, unit: 's', samples: pairs.map((pair) => pair[index].seconds) },
      { label: `${label}: CPU`, unit: 's', samples: pairs.map((pair) => pair[index].cpuSeconds) },
    ];
  };
  const ratios = pairs.map(([short, long]) => long.seconds / short.seconds);
  return [...HISTORIES.flatMap(rowsOf), { label: 'Ratio', unit: '×', samples: ratios, atMost: 1.5 }];
}

async function send(url, headers, intent) {
  const client = httpClient(url, headers);
  const reply = await client.send(JSON.stringify({ id: randomUUID(), ...intent }));
  client.close();
  assert.ok(reply.order, JSON.stringify(reply));
  return reply.order;
}

/** One account has the whole history, which is the worst case for loading it. */
async function prepare(folder, count) {
  mkdirSync(folder);
  const headers = await withServer(startTickbook(folder), async ({ url }) => {
    const guest = await signIn(url);
    await send(url, guest, { ...PLACE, orderType: 'market' });
    await repeat(() => send(url, guest, { ...PLACE, orderType: 'limit', price: '1000' }), {
      runs: OPEN_ORDERS,
    });
    return guest;
  });
  copyFirstOrder(join(folder, 'tickbook.db'), count);
  return { folder, headers };
}

/** Copies the rows that the server stored for a filled order, as placing a million would take minutes. */
function copyFirstOrder(path, count) {
  const database = new Database(path);
  const lastId = database.prepare(`SELECT value FROM counters WHERE name = 'id'`).pluck().get();
  const copies = (table) => `
    FROM (SELECT * FROM ${table} ORDER BY id LIMIT 1) CROSS JOIN (
      WITH RECURSIVE ids (n) AS (SELECT ${lastId + 1} UNION ALL SELECT n + 1 FROM ids LIMIT ${count})
      SELECT n FROM ids)`;
  database.exec(`
    PRAGMA journal_mode = OFF;
    INSERT INTO orders SELECT n, account_id, market, open, json_set(body, '$.order.id', n || '') ${copies('orders')};
    INSERT INTO fills SELECT n, account_id, market, json_set(body, '$.id', n || '') ${copies('fills')};
    INSERT INTO receipts SELECT NULL, account_id, format('%036d', n), time, command, answer ${copies('receipts')};
    UPDATE counters SET value = value + ${count} WHERE name = 'id';`);
  assert.equal(database.prepare('SELECT count(*) FROM orders WHERE open = 0').pluck().get(), count + 1);
  database.close();
}

function restart({ folder, headers }) {
  const start = performance.now();
  return withServer(startTickbook(folder), async (server) => {
    await send(server.url, headers, { ...PLACE, orderType: 'market' });
    const seconds = (performance.now() - start) / 1000;
    const cpuSeconds = await server.ask('cpuSeconds');
    const open = await fetch(`${server.url}/api/v1/orders?status=open&limit=${OPEN_ORDERS + 1}`, { headers });
    assert.equal((await open.json()).orders.length, OPEN_ORDERS);
    return { seconds, cpuSeconds };
  });
}
