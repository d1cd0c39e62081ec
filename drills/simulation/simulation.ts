import { isDeepStrictEqual } from 'node:util';
import type { Drill } from '../drill';
import { runSeed } from './run-seed';

/** One seed in this many is run twice, to show that it gives the same run. */
const REPEAT_EVERY = 100;
const REPORT_EVERY = 250;

export const drill: Drill = async ({ seed, seeds, short }) => {
  const first = seed ?? 1;
  const count = seeds ?? (seed ? 1 : short ? 100 : 10_000);
  const totals = new Map<string, number>();
  for (let current = first; current < first + count; current++) {
    const fail = (faults: string[]): never => {
      const again = `To repeat it: npm run drill -- simulation --seed ${current}`;
      throw new Error([`seed ${current}`, ...faults, again].join('\n     '));
    };
    const run = await runSeed(current).catch((error) => fail([error.stack]));
    if (run.violations.length > 0) fail(run.violations);
    if ((current - first) % REPEAT_EVERY === 0 && !isDeepStrictEqual(run, await runSeed(current)))
      fail(['the same seed gave a different run']);
    for (const [what, times] of Object.entries(run.counts)) totals.set(what, (totals.get(what) ?? 0) + times);
    const done = current - first + 1;
    if (done % REPORT_EVERY === 0) console.error(`     simulation: ${done} of ${count} seeds`);
  }
  const tally = [...totals].sort().map(([what, times]) => `${String(times).padStart(12)} ${what}`);
  return [`seeds ${first} to ${first + count - 1} kept every invariant`, ...tally].join('\n');
};
