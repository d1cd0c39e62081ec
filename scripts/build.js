// npm run build -- [server] [app] [manual] [--changed]
import { build, buildChanged, TARGETS } from './lib/build.js';
import { ensureInstalled } from './lib/install.js';
import { fail } from './lib/run.js';

const known = Object.keys(TARGETS);
const given = process.argv.slice(2).filter((arg) => arg !== '--changed');
const names = given.length > 0 ? given : known;
const unknown = names.find((name) => !known.includes(name));
if (unknown) fail(`"${unknown}" is not one of: ${known.join(', ')}.`);

await ensureInstalled();
const make = process.argv.includes('--changed') ? buildChanged : build;
process.exitCode = (await make(names.map((name) => TARGETS[name]))) ? 0 : 1;
