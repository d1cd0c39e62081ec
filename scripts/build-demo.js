// npm run build:demo: the static demo in dist/demo, from the app's build if that is current.
import { join } from 'node:path';
import { buildChanged, TARGETS } from './lib/build.js';
import { writeDemo } from './lib/demo.js';
import { ensureInstalled } from './lib/install.js';
import { fail, ROOT } from './lib/run.js';

await ensureInstalled();
if (!(await buildChanged([TARGETS.app, TARGETS.manual])))
  fail('The demo was not made, because the app failed to build.');
writeDemo(join(ROOT, 'dist/app'), join(ROOT, 'dist/demo'));
console.log('The demo is in dist/demo. Put that folder on any static host.');
