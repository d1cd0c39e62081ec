import assert from 'node:assert/strict';
import { FaultyProxy } from '../../e2e/support/faulty-proxy';
import { asDrill } from './support/as-drill';
import { readMetrics } from './support/gauges';
import { verify } from './support/verify';

const FAULTS = ['drop', 'halfClose', 'stall', 'loseReplies'] as const;

/** Each fault of the network must make every book stale, and cost no command. */
export const drill = asDrill(async (rig) => {
  const server = await rig.serve();
  const network = await FaultyProxy.before(server.url);
  rig.atEnd(() => network.close());
  const crowd = await rig.crowd([network.url], { traders: 8 });

  for (const fault of FAULTS) {
    await crowd.interruptBy(() => network[fault]());
    network.heal();
    await crowd.untilWell();
  }

  const duplicates = (await readMetrics(server.url)).command_duplicates_total;
  assert.ok(duplicates > 0, 'No command arrived twice, so the drill proves nothing.');
  const verdict = await verify(crowd, ['--data', server.data]);
  rig.report(`dropped, half-closed, stalled, lost replies; ${duplicates} duplicates recognised; ${verdict}`);
});
