import { once } from 'node:events';
import { closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { start } from '../../scripts/lib/run.js';

const PROBE = new URL('usage-probe.js', import.meta.url).href;

/** All the clients share one address, and each sends as fast as it is answered. */
export const RAISED_LIMITS = {
  commandsPerSecond: 1_000_000,
  commandBurst: 1_000_000,
  requestsPerSecond: 1_000_000,
  framesPerSecond: 1_000_000_000,
  readBytesPerSecond: 1_000_000_000,
};

/** Runs a Node program that prints its URL once it listens, with its log going to a file in `folder`. */
export async function startMeasured(folder, args) {
  const logPath = join(folder, 'server.log');
  const log = openSync(logPath, 'w');
  const child = start([process.execPath, '--expose-gc', '--import', PROBE, ...args], {
    stdio: ['ignore', 'pipe', log, 'ipc'],
  });
  closeSync(log);
  const exited = once(child, 'exit');
  const { value: line } = await createInterface(child.stdout)[Symbol.asyncIterator]().next();
  if (!line) throw new Error(`${args[0]} did not start:\n${readFileSync(logPath, 'utf8')}`);
  return {
    url: /http:\S+/.exec(line)[0],
    async ask(question) {
      child.send(question);
      return (await once(child, 'message'))[0];
    },
    async stop() {
      child.kill();
      await exited;
    },
  };
}

/** The built server, with its database in `folder`, its default log level and its rate limits raised. */
export function startTickbook(folder, flags = []) {
  const config = join(folder, 'config.json');
  writeFileSync(config, JSON.stringify({ limits: RAISED_LIMITS }));
  const serve = ['serve', '--offline', '--port', '0', '--data', folder, '--config', config];
  return startMeasured(folder, ['bin/tickbook.js', ...serve, ...flags]);
}

/** Gives `use` the server that is starting, and stops it whatever happens. */
export async function withServer(starting, use) {
  const server = await starting;
  try {
    return await use(server);
  } finally {
    await server.stop();
  }
}
