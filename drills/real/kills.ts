import { randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { asDrill } from './support/as-drill';
import type { Rig } from './support/rig';
import { verify } from './support/verify';

/** So many that one of them is always about to end its backoff. */
const TRADERS = 16;

/** SIGKILL at random moments, each while commands are being answered. */
export const drill = asDrill(async (rig) => {
  // Most of the time goes on starting Node, so two servers share the hundred.
  const runs = (rig.short ? [3] : [50, 50]).map((kills) => crashRepeatedly(rig, kills));
  // Both end before either is judged, or one would restart its server after the clean-up.
  await Promise.allSettled(runs);
  await Promise.all(runs);
});

async function crashRepeatedly(rig: Rig, kills: number) {
  const server = await rig.serve();
  const crowd = await rig.crowd([server.url], { traders: TRADERS });
  for (let done = 0; done < kills; done++) {
    await crowd.untilAnswered(randomInt(5, 30));
    // Straight after an answer, the server would always be between commits.
    await sleep(randomInt(20));
    await server.kill();
    await server.start();
  }
  await crowd.untilWell();
  rig.report(`${kills} SIGKILLs under ${TRADERS} traders; ${await verify(crowd, ['--data', server.data])}`);
}
