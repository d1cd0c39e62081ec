// npm run test:node -- [part of a path…] [--filter=name]
import { jasmine, nodeSpecs, splitArguments } from './lib/checks.js';
import { ensureInstalled } from './lib/install.js';
import { run } from './lib/run.js';

await ensureInstalled();
const { filters, flags } = splitArguments();
process.exitCode = (await run(jasmine([...flags, ...nodeSpecs(filters)]))) ? 0 : 1;
