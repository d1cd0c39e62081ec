import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { buildCli, measureCli } from '../lib/cli.js';
import { repeat, timed } from '../lib/harness.js';
import { httpClient, signIn, socketClient } from '../node/command-clients.js';
import { startTickbook, withServer } from '../node/measured-server.js';
import { clocked, percentile } from '../node/side-by-side.js';

export const description =
  'durable commands from 64 clients through the built server, beside SQLite committing one row at a time';

const CLIENTS = 64;
const COMMANDS_EACH = 50;
const COUNT = CLIENTS * COMMANDS_EACH;
const PLACE = { type: 'place', market: 'sim:BTC-USD', size: '0.001' };
/** Stands for the id of the order placed just before, which only its reply can tell. */
const LAST_ORDER = 'LAST_ORDER';
const CYCLE = [
  () => ({ ...PLACE, side: 'buy', orderType: 'limit', price: '50000' }),
  () => ({ type: 'cancel', orderId: LAST_ORDER }),
  () => ({ ...PLACE, side: 'sell', orderType: 'limit', price: '80000' }),
  () => ({ type: 'cancel', orderId: LAST_ORDER }),
  (step) => ({ ...PLACE, side: step % 2 === 0 ? 'buy' : 'sell', orderType: 'market' }),
];

export async function run({ folder }) {
  await buildCli();
  const peer = openPeer(join(folder, 'peer.db'));
  const rows = await withServer(startTickbook(folder), async (server) => [
    ...(await compare(server, peer, { label: 'WebSocket', connect: socketClient, atLeast: 1.5, atMost: 50 })),
    ...(await compare(server, peer, { label: 'HTTP', connect: httpClient })),
  ]);

  const stored = new Database(join(folder, 'tickbook.db'), { readonly: true });
  assert.deepEqual(
    stored.prepare('SELECT command_id FROM receipts ORDER BY 1').pluck().all(),
    peer.prepare(`SELECT body ->> 'id' FROM commands ORDER BY 1`).pluck().all(),
  );
  stored.close();
  peer.close();
  await measureCli(['audit', '--data', folder]);
  return rows;
}

async function compare(server, peer, { label, connect, atLeast, atMost }) {
  const clients = await repeat(async () => connect(server.url, await signIn(server.url)), { runs: CLIENTS });
  // Long enough for the compiler to settle. The peer takes these in one commit, as they are not timed.
  await repeat(
    async () => {
      const scripts = clients.map(writeScript);
      await sendAll(server, clients, scripts);
      peer.transaction(commitEach)(peer, scripts.flat());
    },
    { runs: 4 },
  );
  const runs = await repeat(async () => {
    const scripts = clients.map(writeScript);
    return { ...(await sendAll(server, clients, scripts)), peer: commitEach(peer, scripts.flat()) };
  });
  for (const client of clients) client.close();
  const row = (name, unit, pick) => ({ label: `${label}: ${name}`, unit, samples: runs.map(pick) });
  return [
    row('Tickbook', '/s', (each) => COUNT / each.seconds),
    row('Tickbook, server CPU for each', 'µs', (each) => (each.cpuSeconds / COUNT) * 1e6),
    row('SQLite', '/s', (each) => COUNT / each.peer.seconds),
    row('SQLite, CPU for each', 'µs', (each) => (each.peer.cpuSeconds / COUNT) * 1e6),
    { ...row('ratio', '×', (each) => each.peer.seconds / each.seconds), atLeast },
    { ...row('reply at p99', 'ms', (each) => percentile(each.waits, 0.99)), atMost },
  ];
}

function writeScript(_, client) {
  // Cycles start at different steps, so that every commit holds every kind of command.
  const first = [0, 2, 4][client % 3];
  return Array.from({ length: COMMANDS_EACH }, (_, index) => {
    const step = first + index;
    return JSON.stringify({ id: randomUUID(), ...CYCLE[step % CYCLE.length](step) });
  });
}

async function sendAll(server, clients, scripts) {
  const waits = [];
  async function play(client, index) {
    let orderId = '';
    for (const command of scripts[index]) {
      const sentAt = performance.now();
      const reply = await client.send(command.replace(LAST_ORDER, orderId));
      waits.push(performance.now() - sentAt);
      if (!reply.order) throw new Error(`A command was refused: ${JSON.stringify(reply)}`);
      orderId = reply.order.id;
    }
  }
  const cpuBefore = await server.ask('cpuSeconds');
  const seconds = (await timed(() => Promise.all(clients.map(play)))) / 1000;
  return { seconds, waits, cpuSeconds: (await server.ask('cpuSeconds')) - cpuBefore };
}

/** As durable as the server's database and on the same disk, but with no network, rules or index. */
function openPeer(path) {
  const database = new Database(path);
  database.pragma('journal_mode = WAL');
  database.pragma('synchronous = FULL');
  return database.exec('CREATE TABLE commands (id INTEGER PRIMARY KEY, body TEXT NOT NULL)');
}

function commitEach(database, commands) {
  const insert = database.prepare('INSERT INTO commands VALUES (NULL, ?)');
  return clocked(() => commands.forEach((command) => insert.run(command)));
}
