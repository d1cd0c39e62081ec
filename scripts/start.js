// npm start -- [flags of `tickbook serve`]
import { buildChanged } from './lib/build.js';
import { ensureInstalled } from './lib/install.js';
import { fail } from './lib/run.js';

await ensureInstalled();
if (!(await buildChanged())) fail('The build failed, so Tickbook was not started.');

// The server runs in this process, so that signals reach it and its exit code is ours.
process.argv.splice(2, 0, 'serve');
await import('../bin/tickbook.js');
