import { setTimeout as sleep } from 'node:timers/promises';
import { asDrill } from './support/as-drill';
import { percentile, spread } from './support/figures';
import { startNginx } from './support/nginx';
import { needProgram } from '../../src/testing/programs';
import { verify } from './support/verify';

/** Both transports through nginx with its default buffering, and a crash behind it. */
export const drill = asDrill(async (rig) => {
  const program = needProgram('nginx', 'nginx-light');
  const server = await rig.serve();
  const front = await startNginx(program, server.url);
  rig.atEnd(front.close);

  // An empty book is a few hundred bytes, which a buffering proxy would hold back for good.
  const crowd = await rig.crowd([front.url], { watchers: 2 });
  await crowd.addTraders(8);
  await crowd.untilWell();

  crowd.takeLags();
  await sleep(rig.short ? 0 : 2000);
  for (const kind of ['ws', 'sse']) {
    const lags = crowd.watchers.filter(({ wire }) => wire === kind).flatMap((watcher) => watcher.lags);
    rig.target(`${kind} lag p99 under 250 ms`, percentile(lags, 0.99) < 250, spread(lags));
  }

  await crowd.interruptBy(() => server.kill());
  await server.start();
  await crowd.untilWell();
  rig.report(`one crash behind nginx; ${await verify(crowd, ['--data', server.data])}`);
});
