import type { Drill } from '../drill';
import { LOST, TWICE } from './invariants';
import { runSeed } from './run-seed';
import type { Sabotage } from './server';

/** Each must be caught by the invariant that it breaks, and not merely by some other. */
const SABOTAGES: { name: string; breaks: string; sabotage: Sabotage }[] = [
  {
    name: 'dedupe switched off',
    breaks: TWICE,
    sabotage: (journal) => (journal.receipt = async () => undefined),
  },
  {
    name: 'a reply before its commit',
    breaks: LOST,
    sabotage: (journal, remember) => {
      const store = journal.commit;
      journal.commit = (commit) => {
        // A write that fails is tried again, so that only a crash can lose it.
        const persist = () => store(commit).catch(persist);
        void persist();
        return remember(commit);
      };
    },
  },
];

/** Shows that the simulation can fail, by running it on a journal that lies. */
export const drill: Drill = async ({ seed = 1, seeds, short }) => {
  const count = seeds ?? (short ? 20 : 200);
  const results: string[] = [];
  for (const { name, breaks, sabotage } of SABOTAGES) {
    let caught = 0;
    for (let current = seed; current < seed + count; current++) {
      const { violations } = await runSeed(current, sabotage);
      if (violations.some((violation) => violation.startsWith(breaks))) caught++;
    }
    if (caught === 0) throw new Error(`${name} went unnoticed in ${count} seeds`);
    results.push(`${name} was caught in ${caught} of ${count} seeds`);
  }
  return results.join('; ');
};
