import assert from 'node:assert/strict';
import { asDrill } from './support/as-drill';
import { verify } from './support/verify';

/** A second server on a data folder that is in use must refuse, say why, and do the first no harm. */
export const drill = asDrill(async (rig) => {
  const server = await rig.serve();
  const crowd = await rig.crowd([server.url], { traders: 4 });
  await assert.rejects(
    rig.serve({ flags: { data: server.data } }),
    /exited with 1:\n.*another Tickbook server is using it/s,
  );
  await crowd.untilAnswered(50);
  rig.report(`refused with exit 1 and the cause; ${await verify(crowd, ['--data', server.data])}`);
});
