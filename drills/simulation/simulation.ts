import { availableParallelism } from 'node:os';
import { CASES } from '../../src/exchange/testing/referee/cases';
import type { Drill } from '../drill';
import { runInProcesses } from './seed-pool';
import { runSeeds } from './run-seeds';

const SHORT_SEEDS = 500;
const REPORT_EVERY = 2500;

export const drill: Drill = async ({ seed, seeds, processes, short }) => {
  const first = seed ?? 1;
  const count = seeds ?? (seed ? 1 : short ? SHORT_SEEDS : 10_000);
  const report = (done: number) =>
    done % REPORT_EVERY === 0 && console.error(`     simulation: ${done} of ${count} seeds`);
  const { counts, cpuMs, failures } = await (count === 1
    ? runSeeds({ first, count })
    : runInProcesses({ first, count }, processes ?? (short ? 1 : availableParallelism()), report));
  if (failures.length > 0) {
    const lines = failures
      .sort((a, b) => a.seed - b.seed)
      .flatMap(({ seed, faults }) => [
        `seed ${seed}`,
        ...faults.slice(0, count === 1 ? undefined : 3),
        `To repeat it: npm run drill -- simulation --seed ${seed}`,
      ]);
    throw new Error(lines.join('\n     '));
  }
  const missing = CASES.filter((what) => !counts.has(what));
  if (count >= SHORT_SEEDS && missing.length > 0) throw new Error(`There were no ${missing.join(', no ')}.`);

  const tally = [...counts].sort().map(([what, times]) => `${String(times).padStart(12)} ${what}`);
  const cost = `${(cpuMs / count).toFixed(1)} ms of CPU a seed`;
  return [`seeds ${first} to ${first + count - 1} kept every invariant, at ${cost}`, ...tally].join('\n');
};
