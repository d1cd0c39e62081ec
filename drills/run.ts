// npm run drill -- [NAME…] [--seeds N] [--seed S] [--processes N] [--short]
import { Command, InvalidArgumentError } from 'commander';
import { reportCounts } from '../scripts/lib/counts.cjs';
import { Skipped } from '../src/testing/programs';
import type { Drill, DrillOptions } from './drill';

/** A module for each drill, loaded only if it is to run. */
const DRILLS: Record<string, () => Promise<{ drill: Drill }>> = {
  simulation: () => import('./simulation/simulation'),
  sabotage: () => import('./simulation/sabotage'),
  kills: () => import('./real/kills'),
  returns: () => import('./real/returns'),
  proxy: () => import('./real/proxy'),
  nginx: () => import('./real/nginx'),
  disk: () => import('./real/disk'),
  greedy: () => import('./real/greedy'),
  'slow-reader': () => import('./real/slow-reader'),
  'second-server': () => import('./real/second-server'),
  sigterm: () => import('./real/sigterm'),
  tarball: () => import('./deploy/tarball'),
  'git-install': () => import('./deploy/git-install'),
  'node-22': async () => ({ drill: (await import('./deploy/other-node')).onNode(22) }),
  'node-24': async () => ({ drill: (await import('./deploy/other-node')).onNode(24) }),
  dockerfile: () => import('./deploy/dockerfile'),
  cluster: () => import('./real/cluster'),
  firefox: () => import('./browsers/firefox'),
  webkit: () => import('./browsers/webkit'),
};

function positive(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError('It must be a whole number above zero.');
  return Number(text);
}

const known = Object.keys(DRILLS);
const program = new Command('npm run drill --')
  .argument('[name...]', `any of ${known.join(', ')} (default: all)`)
  .option('--seeds <count>', 'how many seeds to run', positive)
  .option('--seed <first>', 'the first seed; without --seeds, the only one', positive)
  .option('--processes <count>', 'how many processes share the simulation (default: one a core)', positive)
  .option('--short', 'a few seconds of each drill', false)
  .parse();

const unknown = program.args.find((name) => !known.includes(name));
if (unknown !== undefined) program.error(`There is no drill "${unknown}". There are: ${known.join(', ')}.`);

const counts = { passed: 0, failed: 0, skipped: 0 };
for (const name of program.args.length > 0 ? program.args : known) {
  try {
    const { drill } = await DRILLS[name]();
    console.log(`ok   ${name}: ${await drill(program.opts<DrillOptions>())}`);
    counts.passed++;
  } catch (error) {
    const skipped = error instanceof Skipped;
    console.log(`${skipped ? 'SKIPPED' : 'FAIL'} ${name}: ${error instanceof Error ? error.message : error}`);
    counts[skipped ? 'skipped' : 'failed']++;
  }
}
reportCounts(counts);
process.exitCode = counts.failed > 0 ? 1 : 0;
