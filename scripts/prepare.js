// npm runs this before it packs the project, for `npm pack` or an install from git, and also after it has
// installed a checkout's own packages. Only a package needs the build: a checkout builds when it is started.
import { realpathSync } from 'node:fs';
import { ROOT, run } from './lib/run.js';

const { npm_command: command = '', npm_config_local_prefix: project = ROOT } = process.env;
const installsCheckout = /^(ci|install)/.test(command) && realpathSync(project) === ROOT;

if (!installsCheckout) {
  // Scripts read the tarball's name from the standard output of `npm pack`.
  const stdio = ['ignore', process.stderr, process.stderr];
  process.exitCode = (await run([process.execPath, 'scripts/build.js', '--changed'], { stdio })) ? 0 : 1;
}
