import assert from 'node:assert/strict';
import { asDrill } from './support/as-drill';
import { count } from './support/figures';
import { readMetrics } from './support/gauges';
import { verify } from './support/verify';

/** SIGTERM under load: the server answers what it has taken, and exits 0 without logging an error. */
export const drill = asDrill(async (rig) => {
  const server = await rig.serve();
  const crowd = await rig.crowd([server.url], { traders: 16 });
  await crowd.untilAnswered(100);

  const began = performance.now();
  await crowd.interruptBy(async () => assert.equal(await server.stop(), 0, server.log));
  const took = performance.now() - began;
  assert.doesNotMatch(server.log, /"level"/, 'It logged an error.');

  // After a drain nothing is stored without its answer having been sent, so no retry is a duplicate.
  await server.start();
  await crowd.untilWell();
  assert.equal(
    (await readMetrics(server.url)).command_duplicates_total,
    0,
    'A command was stored but not answered.',
  );
  rig.report(`exit 0 after ${count(took)} ms; ${await verify(crowd, ['--data', server.data])}`);
});
