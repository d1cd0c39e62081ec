// npm run lint -- [file or folder…]
import { eslint, importCycles, knip, prettier } from './lib/checks.js';
import { ensureInstalled } from './lib/install.js';
import { run } from './lib/run.js';

await ensureInstalled();
const paths = process.argv.slice(2);
// Unused code and circles show only in the whole tree.
const checks =
  paths.length > 0 ? [eslint(paths), prettier(paths)] : [eslint(), prettier(), knip(), importCycles()];
const passed = await Promise.all(checks.map((check) => run(check)));
process.exitCode = passed.every(Boolean) ? 0 : 1;
