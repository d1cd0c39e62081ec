import { fork } from 'node:child_process';
import { once } from 'node:events';
import { TestServer } from '../../e2e/support/server';
import { buildChanged, TARGETS } from '../../scripts/lib/build.js';
import { MARKETS } from './tape.js';

export const MARKET_IDS = MARKETS.map(({ symbol }) => `sim:${symbol}`);

/**
 * Starts an offline server with the production app (or TICKBOOK_APP), and the load generator in front of it.
 * Nothing is sent until `play({ changesPerSecond, tradesPerSecond })`, whose rates hold for each market that
 * is subscribed to. Await each call before the next.
 */
export async function startLoad() {
  const targets = process.env.TICKBOOK_APP ? [TARGETS.server] : Object.values(TARGETS);
  if (!(await buildChanged(targets))) throw new Error('The product could not be built.');
  const server = new TestServer({ config: { markets: MARKETS } });
  await server.start();
  const child = fork(new URL('generator-process.js', import.meta.url), [server.url], { execArgv: [] });
  const failure = once(child, 'exit').then(() =>
    Promise.reject(new Error('The load generator has stopped.')),
  );
  const reply = async () => (await Promise.race([once(child, 'message'), failure]))[0];
  const ask = (call, argument) => {
    child.send({ call, argument });
    return reply();
  };
  const stop = async () => {
    child.kill();
    await server.dispose();
  };
  const port = await reply().catch((error) => stop().then(() => Promise.reject(error)));
  return {
    url: `http://127.0.0.1:${port}`,
    server,
    play: (rates) => ask('play', rates),
    pause: () => ask('play', {}),
    /** The generator's own book, best first. */
    book: (marketId = MARKET_IDS[0]) => ask('book', marketId),
    stop,
  };
}
