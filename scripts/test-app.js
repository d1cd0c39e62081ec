// npm run test:app -- [part of a path…] [--watch]
import { ensureBrowser } from './lib/browser.js';
import { appSpecs, karma, splitArguments } from './lib/checks.js';
import { ensureInstalled } from './lib/install.js';
import { run } from './lib/run.js';

await ensureInstalled();
await ensureBrowser();
const { filters, flags } = splitArguments();
const included = filters.length > 0 ? appSpecs(filters).map((path) => `--include=${path}`) : [];
process.exitCode = (await run(karma([...flags, ...included]))) ? 0 : 1;
