import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { openExchange } from '../../src/exchange/testing/test-exchange.ts';
import { buildCli } from '../lib/cli.js';
import { repeat } from '../lib/harness.js';
import { httpClient, signIn } from '../node/command-clients.js';
import { onEachDatabase, storeRows } from '../node/databases.js';
import { startTickbook, withServer } from '../node/measured-server.js';

export const description =
  'from starting the built server to its first answered command, with a long history or many accounts';

const HISTORIES = [100_000, 1_000_000];
const OPEN_ORDERS = 100;
const ACCOUNTS = 100_000;
const PLACE = { type: 'place', market: 'sim:BTC-USD', side: 'buy', size: '0.001' };

export async function run({ folder }) {
  await buildCli();
  const installations = [];
  for (const count of HISTORIES) installations.push(await prepare(join(folder, String(count)), count));
  const pairs = await repeat(async () => [await restart(installations[0]), await restart(installations[1])], {
    warmUps: 1,
  });
  const rowsOf = (count, index) => {
    const label = `${count.toLocaleString('en')} past orders`;
    return [
      { label, unit: 's', samples: pairs.map((pair) => pair[index].seconds) },
      { label: `${label}: CPU`, unit: 's', samples: pairs.map((pair) => pair[index].cpuSeconds) },
    ];
  };
  const ratios = pairs.map(([short, long]) => long.seconds / short.seconds);
  return [
    ...HISTORIES.flatMap(rowsOf),
    { label: 'Ratio', unit: '×', samples: ratios, atMost: 1.5 },
    ...(await onEachDatabase(folder, (database) => restartCrowded(folder, database))),
  ];
}

/** Each account has one open order, at one of 1,000 prices. */
async function restartCrowded(folder, { name, flags, open }) {
  const model = await openExchange();
  await model.place('model', 'buy', '1000', '0.001');
  const [[account], [row]] = [await model.journal.accounts(['model']), await model.journal.openOrders()];
  const storage = await open();
  await storeRows(storage.journal, ACCOUNTS, (ids) => {
    const orders = ids.map((id) => {
      const price = String(1000 + (id % 1000));
      const order = { ...row.order, id: String(id), price };
      return { ...row, accountId: randomUUID(), priority: id, valuedAt: price, order };
    });
    return { orders, accounts: orders.map(({ accountId }) => ({ ...account, id: accountId })) };
  });
  await storage.close();

  const samples = await repeat(
    () => {
      const start = performance.now();
      return withServer(startTickbook(folder, flags), async ({ url }) => {
        while (!(await fetch(`${url}/readyz`)).ok) await sleep(20);
        await send(url, await signIn(url), { ...PLACE, orderType: 'market' });
        const seconds = (performance.now() - start) / 1000;
        const { bids } = await (await fetch(`${url}/api/v1/markets/${PLACE.market}/book?depth=9999`)).json();
        assert.deepEqual(bids.at(-1), ['1000', '0.1']);
        return seconds;
      });
    },
    { runs: 3 },
  );
  return [{ label: `100,000 accounts with an open order, ${name}`, unit: 's', samples, atMost: 15 }];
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
