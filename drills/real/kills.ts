import { randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { asDrill } from './support/as-drill';
import { verify } from './support/verify';

/** SIGKILL at random moments, each while commands are being answered. */
export const drill = asDrill(async (rig) => {
  const rounds = rig.short ? 3 : 100;
  const server = await rig.serve();
  // So many that one of them is always about to end its backoff.
  const crowd = await rig.crowd([server.url], { traders: rig.short ? 16 : 40 });
  for (let round = 0; round < rounds; round++) {
    await crowd.untilAnswered(randomInt(5, 30));
    // Straight after an answer, the server would always be between commits.
    await sleep(randomInt(20));
    await server.kill();
    await server.start();
  }
  await crowd.untilWell();
  const verdict = await verify(crowd, ['--data', server.data]);
  rig.report(`${rounds} SIGKILLs under ${crowd.traders.length} traders; ${verdict}`);
});
