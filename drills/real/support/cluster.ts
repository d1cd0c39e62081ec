import type { TestServer } from '../../../e2e/support/server';
import { TestNats, TestPostgres } from '../../../src/server/cluster/testing/services';
import type { Rig } from './rig';
import { until } from '../../../src/testing/until';

/** Real PostgreSQL and NATS servers, and Tickbook nodes on them, all ended with the rig. */
export async function startCluster(rig: Rig, size: number, config?: object) {
  const nats = new TestNats();
  const postgres = new TestPostgres();
  rig.atEnd(() => Promise.all([postgres.dispose(), nats.kill()]));
  await Promise.all([postgres.start(), nats.start()]);
  const database = await postgres.createDatabase();
  const nodes = await Promise.all(
    Array.from({ length: size }, () => rig.serve({ flags: { database, nats: nats.url }, config })),
  );

  const leads = async ({ url }: TestServer) =>
    (await (await fetch(`${url}/metrics`)).text()).includes('\ntickbook_leader 1');
  async function leader() {
    let found: TestServer;
    await until('exactly one node leads', async () => {
      const flags = await Promise.all(nodes.map(leads));
      found = nodes[flags.indexOf(true)];
      return flags.filter(Boolean).length === 1;
    });
    return found;
  }
  return { nats, postgres, database, nodes, leader };
}
