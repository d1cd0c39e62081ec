import { isDeepStrictEqual } from 'node:util';
import { FAULTS } from './invariants';
import { runSeed } from './run-seed';
import type { Tamper } from './server';

/** One seed in this many is run twice, to show that it gives the same run. */
const REPEAT_EVERY = 100;
/** A long run goes on past a rare failure, so that it finds the others too. */
export const MOST_FAILURES = 10;

export interface SeedRange {
  readonly first: number;
  readonly count: number;
}

export interface Outcome {
  readonly counts: Map<string, number>;
  readonly cpuMs: number;
  readonly failures: { readonly seed: number; readonly faults: readonly string[] }[];
}

export function addCounts(totals: Map<string, number>, counts: Map<string, number>): void {
  for (const [what, times] of counts) totals.set(what, (totals.get(what) ?? 0) + times);
}

export async function runSeeds({ first, count }: SeedRange): Promise<Outcome> {
  const began = process.cpuUsage();
  const counts = new Map<string, number>();
  const failures: Outcome['failures'] = [];
  for (let seed = first; seed < first + count && failures.length < MOST_FAILURES; seed++) {
    const faults = await faultsOf(seed, counts).catch((error) => [error.stack]);
    if (faults.length > 0) failures.push({ seed, faults });
  }
  const { user, system } = process.cpuUsage(began);
  return { counts, cpuMs: (user + system) / 1000, failures };
}

export async function faultsOf(
  seed: number,
  totals: Map<string, number>,
  tamper?: Tamper,
): Promise<string[]> {
  const run = await runSeed(seed, tamper);
  addCounts(totals, run.counts);
  const differs = seed % REPEAT_EVERY === 1 && !isDeepStrictEqual(run, await runSeed(seed, tamper));
  return differs ? [...run.violations, FAULTS.unrepeatable] : run.violations;
}
