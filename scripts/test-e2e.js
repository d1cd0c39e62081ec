// npm run test:e2e -- [part of a path…] [Playwright's flags]
// With TICKBOOK_APP set to a folder, the tests use the app built there and only the server is built here.
import { ensureBrowser } from './lib/browser.js';
import { buildChanged, TARGETS } from './lib/build.js';
import { playwright } from './lib/checks.js';
import { ensureInstalled } from './lib/install.js';
import { run } from './lib/run.js';

await ensureInstalled();
await ensureBrowser();
const built = await buildChanged(process.env.TICKBOOK_APP ? [TARGETS.server] : undefined);
process.exitCode = built && (await run(playwright(process.argv.slice(2)))) ? 0 : 1;
