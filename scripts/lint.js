// npm run lint -- [file or folder…]
import { eslint, prettier } from './lib/checks.js';
import { ensureInstalled } from './lib/install.js';
import { run } from './lib/run.js';

await ensureInstalled();
const paths = process.argv.length > 2 ? process.argv.slice(2) : undefined;
const passed = await Promise.all([run(eslint(paths)), run(prettier(paths))]);
process.exitCode = passed.every(Boolean) ? 0 : 1;
