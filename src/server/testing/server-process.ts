import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { useTempFolders } from './temp-folder';
import { apiClient } from './test-server';

const SERVE = [
  '--import',
  'tsx',
  'src/server/main.ts',
  'serve',
  '--offline',
  '--sim-rate',
  '0',
  '--port',
  '0',
];

/**
 * Call in a `describe`. Returns a function that runs `tickbook serve` from source in a process of its own,
 * for what depends on the environment or on signals. It resolves once the server is ready.
 */
export function useServerProcesses() {
  const tempFolder = useTempFolders();
  const stops = [];
  afterEach(() => Promise.all(stops.splice(0).map((stop) => stop('SIGKILL'))));
  return async (env = {}, nodeFlags = []) => {
    const inherited = Object.entries(process.env).filter(([name]) => !/^(OTEL|TICKBOOK)_/.test(name));
    const child = spawn(process.execPath, [...nodeFlags, ...SERVE], {
      env: { ...Object.fromEntries(inherited), TICKBOOK_DATA: tempFolder(), ...env },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    const printed = { out: '', err: '' };
    const exited = once(child, 'close').then(([code]) => code);
    /** Resolves with the exit code. */
    const stop = (signal = 'SIGTERM') => (child.kill(signal), exited);
    stops.push(stop);
    child.stderr.on('data', (chunk) => (printed.err += chunk));
    const url = await new Promise((resolve, reject) => {
      child.stdout.on('data', (chunk) => {
        const [, found] = /running at (\S+)\n/.exec((printed.out += chunk)) ?? [];
        if (found) resolve(found);
      });
      exited.then((code) => reject(new Error(`The server exited with ${code}: ${printed.err}`)));
    });
    while (!(await fetch(`${url}/readyz`)).ok) await sleep(50);
    return { url, printed, stop, ...apiClient(url) };
  };
}
