import { startCluster } from '../drills/real/support/cluster';
import { Rig } from '../drills/real/support/rig';
import { Skipped } from '../src/testing/programs';
import { NETWORK_ERRORS } from './support/console-watch';
import { expect, test } from './support/fixtures';

const rig = new Rig(true);
test.afterAll(() => rig.close());

test('a page on one node recovers by itself when the cluster loses its leader', async ({
  newDesk,
  consoleWatch,
}) => {
  test.slow();
  consoleWatch.allow(NETWORK_ERRORS);
  consoleWatch.allow(/status of 503/);
  const { nodes, leader } = await startCluster(rig, 2).catch((error) => {
    test.skip(error instanceof Skipped, error.message);
    throw error;
  });
  const first = await leader();
  const desk = await newDesk(nodes.find((node) => node !== first));
  await desk.open();
  await desk.ticket.place('Buy', '1', '100');
  await expect.poll(() => desk.orders.rows()).toEqual([['Buy', '1', '100', 'Working']]);

  // A frozen leader keeps its lock for some seconds, which is long enough to see the page say so.
  process.kill(first.pid, 'SIGSTOP');
  await expect(desk.panel('Order book')).toContainText('Stale');
  await first.kill();
  await desk.ticket.place('Buy', '2', '99');

  await expect.poll(async () => (await desk.orders.rows()).length).toBe(2);
  await expect(desk.panel('Order book')).toContainText('Live');
  await expect
    .poll(async () => (await desk.book.levels(10)).bids)
    .toEqual([
      ['100', '1'],
      ['99', '2'],
    ]);
  expect((await desk.api.orders()).sort()).toEqual(['buy 1 at 100: working', 'buy 2 at 99: working']);
});
