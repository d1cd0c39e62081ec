import { asDrill } from './support/as-drill';
import { startCluster } from './support/cluster';
import type { Crowd } from './support/crowd';
import { until } from '../../src/testing/until';
import { verify } from './support/verify';

const TRADERS = 12;
const WATCHERS = 24;

/** Three nodes under load, through the loss of each of their parts. */
export const drill = asDrill(async (rig) => {
  const { nats, postgres, database, nodes, leader } = await startCluster(rig, 3);
  const crowd = await rig.crowd(
    nodes.map(({ url }) => url),
    { traders: TRADERS, watchers: WATCHERS },
  );
  const seconds = (ms: number) => `${(ms / 1000).toFixed(1)} s`;

  const killed = await leader();
  const afterKill = await timeToTrade(crowd, () => killed.kill());
  rig.target("Trading resumes within 5 s of a leader's death", afterKill < 5000, seconds(afterKill));
  await killed.start();
  await crowd.untilWell();

  const frozen = await leader();
  const afterFreeze = await timeToTrade(crowd, () => process.kill(frozen.pid, 'SIGSTOP'));
  rig.target(
    "Trading resumes within 15 s of a leader's freezing",
    afterFreeze < 15_000,
    seconds(afterFreeze),
  );
  // It wakes believing that it leads, with commands in its buffers and a commit perhaps half sent.
  process.kill(frozen.pid, 'SIGCONT');
  await leader();
  await crowd.untilWell();

  for (const [name, service] of [
    ['NATS', nats],
    ['PostgreSQL', postgres],
  ] as const) {
    await crowd.interruptBy(() => service.kill());
    rig.report(
      `Trading resumed ${seconds(await timeToTrade(crowd, () => service.start()))} after ${name} was back`,
    );
    await crowd.untilWell();
  }

  for (const node of nodes) {
    const code = await node.stop();
    if (code !== 0) throw new Error(`A node exited with ${code} on SIGTERM:\n${node.log}`);
    await node.start();
    await crowd.untilWell();
  }
  rig.report(`Each node restarted in turn; ${await verify(crowd, ['--database', database])}`);
});

/** From an event to the first accepted command that was made after it. An answer already on its way does not count. */
async function timeToTrade({ traders }: Crowd, event: () => unknown) {
  await event();
  const began = performance.now();
  const under = traders.map(({ answered }) => answered.length);
  await until('trading resumes', () =>
    traders.some(({ answered }, index) => answered.slice(under[index] + 1).some(({ reply }) => reply)),
  );
  return performance.now() - began;
}
