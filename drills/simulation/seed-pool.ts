import { build } from 'esbuild';
import { fork } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../../scripts/lib/run.js';
import { addCounts, MOST_FAILURES, type Outcome, type SeedRange } from './run-seeds';

const SEEDS_A_TURN = 250;
/** All that a seed allocates dies with it, and every core is busy. These save about a fifth of the time. */
const V8_FLAGS = ['--no-allocation-site-pretenuring', '--single-threaded-gc', '--no-flush-bytecode'];

/** Shares seeds among processes, and adds up what they find. The counts do not depend on how many there are. */
export async function runInProcesses(
  { first, count }: SeedRange,
  processes: number,
  onProgress: (done: number) => void,
): Promise<Outcome> {
  const total = { counts: new Map<string, number>(), cpuMs: 0, failures: [] as Outcome['failures'] };
  let [given, done, broken] = [0, 0, false];

  const work = (program: string) =>
    new Promise<void>((resolve, reject) => {
      const child = fork(program, { execArgv: V8_FLAGS, serialization: 'advanced' });
      let range: SeedRange | undefined;
      const giveMore = () => {
        const size =
          total.failures.length >= MOST_FAILURES || broken ? 0 : Math.min(SEEDS_A_TURN, count - given);
        range = size > 0 ? { first: first + given, count: size } : undefined;
        given += size;
        if (range) child.send(range);
        else child.disconnect();
      };
      child.on('message', ({ counts, cpuMs, failures }: Outcome) => {
        addCounts(total.counts, counts);
        total.cpuMs += cpuMs;
        total.failures.push(...failures);
        onProgress((done += range.count));
        giveMore();
      });
      child.on('error', reject);
      child.on('exit', () => {
        if (!range) return resolve();
        broken = true;
        reject(new Error(`A process died in the ${range.count} seeds from ${range.first}.`));
      });
      giveMore();
    });

  const folder = await mkdtemp(join(tmpdir(), 'tickbook-simulation-'));
  try {
    const program = await bundle(folder);
    const needed = Math.min(processes, Math.ceil(count / SEEDS_A_TURN));
    await Promise.all(Array.from({ length: needed }, () => work(program)));
    return total;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Under tsx every import is a getter and every closure is named as it is made, which a bundle avoids. */
async function bundle(folder: string): Promise<string> {
  const outfile = join(folder, 'seed-process.mjs');
  // Node is otherwise given the ES5 build of RxJS.
  const rxjs = { path: join(ROOT, 'node_modules/rxjs/dist/esm/index.js') };
  await build({
    entryPoints: [join(ROOT, 'drills/simulation/seed-process.ts')],
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    plugins: [{ name: 'rxjs', setup: ({ onResolve }) => onResolve({ filter: /^rxjs$/ }, () => rxjs) }],
  });
  return outfile;
}
