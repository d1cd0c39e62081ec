// npm run build -- [server] [app]
import { build, TARGETS } from './lib/build.js';
import { ensureInstalled } from './lib/install.js';
import { fail } from './lib/run.js';

const known = Object.keys(TARGETS);
const names = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = names.find((name) => !known.includes(name));
if (unknown) fail(`"${unknown}" is not one of: ${known.join(', ')}.`);

await ensureInstalled();
process.exitCode = (await build(names.map((name) => TARGETS[name]))) ? 0 : 1;
