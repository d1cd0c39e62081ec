import { text } from 'node:stream/consumers';
import { buildChanged, TARGETS } from '../../scripts/lib/build.js';
import { start, succeeds } from '../../scripts/lib/run.js';

const PROBE = new URL('report-memory.js', import.meta.url).href;

export async function buildCli() {
  if (!(await buildChanged([TARGETS.server]))) throw new Error('The server could not be built.');
}

/** Runs the built command line to its end, and gives its output, its wall time and its peak memory. */
export async function measureCli(args) {
  const startedAt = performance.now();
  const child = start([process.execPath, '--import', PROBE, 'bin/tickbook.js', ...args], {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  const [ok, stdout, stderr, kibibytes] = await Promise.all([
    succeeds(child),
    ...child.stdio.slice(1).map((stream) => text(stream)),
  ]);
  if (!ok) throw new Error(`tickbook ${args.join(' ')} failed:\n${stderr}`);
  return { stdout, seconds: (performance.now() - startedAt) / 1000, megabytes: (kibibytes * 1024) / 1e6 };
}
