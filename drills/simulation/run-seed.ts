import { Client } from './client';
import { violationsOf } from './invariants';
import { MAX_DELAY_MS } from './network';
import { Server, type Sabotage } from './server';
import { act } from './trader';
import { World } from './world';

const STORM_MS = 10_000;
const BURSTS = 4;
/** Time for the last delayed message to land, and then for a retry or a reconnect. */
const CALM_MS = MAX_DELAY_MS + 8000;

/** Three traders through a storm of faults and the calm after it. */
export async function runSeed(seed: number, sabotage?: Sabotage) {
  const world = new World(seed);
  const server = new Server(world, sabotage);
  void server.start();
  await world.run(100);

  const clients = ['a', 'b', 'c'].map((accountId) => new Client(world, server, accountId));
  for (const client of clients) {
    client.load();
    for (let burst = 0; burst < BURSTS; burst++) {
      const start = world.integer(0, STORM_MS - 200);
      for (let clicks = world.integer(1, 4); clicks > 0; clicks--)
        world.after(start + world.integer(0, 60), () => act(world, client));
    }
  }
  await world.run(STORM_MS + world.pick([0, 0, 0, 10_000]));
  world.stormy = false;
  await world.run(CALM_MS);

  const checking = violationsOf(server, clients);
  await world.run(100);
  const violations = [...world.violations, ...(await checking)];
  for (const client of clients) client.close();
  for (const { answer } of server.disk.flatMap(({ receipts }) => receipts)) {
    world.count('commands decided');
    if ('problem' in answer && answer.problem.code === 'command_expired') world.count('commands expired');
  }
  world.counts['fills'] = server.disk.flatMap(({ fills }) => fills).length;
  world.counts['commands withdrawn'] = clients.reduce((sum, { store }) => sum + store.withdrawn.size, 0);
  return { violations, counts: world.counts, disk: server.disk };
}
