import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { buildCli } from '../lib/cli.js';
import { repeat } from '../lib/harness.js';
import { signIn, socketClient } from '../node/command-clients.js';
import { RAISED_LIMITS } from '../node/measured-server.js';

export const description =
  'the CPU that each part of a cluster spends on one command, sent to a node that does not lead';

const CLIENTS = 64;
const PAIRS_EACH = 20;
const COUNT = CLIENTS * PAIRS_EACH * 2;
/** Linux counts CPU time in hundredths of a second. */
const TICK_US = 10_000;

export async function run() {
  if (process.platform !== 'linux') return { skipped: 'It reads CPU times from /proc.' };
  const { startCluster } = await import('../../drills/real/support/cluster.ts');
  const { Rig } = await import('../../drills/real/support/rig.ts');
  const { Skipped } = await import('../../src/testing/programs.ts');
  await buildCli();
  const rig = new Rig(false);
  try {
    return await measure(await startCluster(rig, 2, { limits: RAISED_LIMITS }));
  } catch (error) {
    if (error instanceof Skipped) return { skipped: error.message };
    throw error;
  } finally {
    await rig.close();
  }
}

async function measure({ nodes, nats, postgres, leader }) {
  const leading = await leader();
  const serving = nodes.find((node) => node !== leading);
  const parts = Object.entries({
    Leader: leading,
    'Serving node': serving,
    PostgreSQL: postgres,
    NATS: nats,
  });
  const clients = await repeat(async () => socketClient(serving.url, await signIn(serving.url)), {
    runs: CLIENTS,
  });
  const runs = await repeat(
    async () => {
      const before = parts.map(([, { pid }]) => cpuTicks(pid));
      await Promise.all(clients.map(placeAndCancel));
      return parts.map(([, { pid }], index) => ((cpuTicks(pid) - before[index]) * TICK_US) / COUNT);
    },
    { runs: 3, warmUps: 2 },
  );
  for (const client of clients) client.close();
  return parts.map(([label], index) => ({ label, unit: 'µs', samples: runs.map((each) => each[index]) }));
}

async function placeAndCancel(client) {
  const send = (command) => client.send(JSON.stringify({ id: randomUUID(), ...command }));
  for (let pair = 0; pair < PAIRS_EACH; pair++) {
    const { order } = await send({
      type: 'place',
      market: 'sim:BTC-USD',
      side: 'buy',
      orderType: 'limit',
      price: '100',
      size: '1',
    });
    assert.equal((await send({ type: 'cancel', orderId: order.id })).order.status, 'cancelled');
  }
}

/** User and system time of a process and its children, living or ended. PostgreSQL has one per connection. */
function cpuTicks(pid) {
  const own = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11, 15).map(Number);
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ?? [];
  return [...own, ...children.map(cpuTicks)].reduce((total, ticks) => total + ticks);
}
