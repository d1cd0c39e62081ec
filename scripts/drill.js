// npm run drill -- [NAME…] [--seeds N] [--seed S] [--processes N] [--short]
import { drills } from './lib/checks.js';
import { ensureInstalled } from './lib/install.js';
import { run } from './lib/run.js';

await ensureInstalled();
process.exitCode = (await run(drills(process.argv.slice(2)))) ? 0 : 1;
