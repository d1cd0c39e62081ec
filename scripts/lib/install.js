import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fail, ROOT, run } from './run.js';

const NEEDS_COMPILER = 'If better-sqlite3 failed to compile, install Python 3, make and a C++ compiler.';

/** Installs the locked packages unless they are there already. Uses only what Node itself provides. */
export async function ensureInstalled() {
  if (!matchesLock()) {
    console.log('Installing packages. The first time, this takes a few minutes.');
    const installed = await npm(['ci', '--include=dev', '--no-audit', '--no-fund']);
    if (!installed) fail(`The packages could not be installed. ${NEEDS_COMPILER}`);
  }
  if (!(await sqliteLoads())) {
    console.log(`Building SQLite for Node ${process.versions.node}.`);
    if (!(await npm(['rebuild', 'better-sqlite3']))) fail(`SQLite could not be built. ${NEEDS_COMPILER}`);
  }
}

/** The same for a package of its own inside the project, such as the benchmarks with their peers. */
export async function ensureInstalledIn(folder) {
  if (matchesLock(folder)) return;
  console.log(`Installing the packages of ${folder}/.`);
  const installed = await npm(['ci', '--no-audit', '--no-fund'], join(ROOT, folder));
  if (!installed) fail(`The packages of ${folder}/ could not be installed.`);
}

/** npm lists what it has installed in a lock file of its own. Optional packages depend on the platform. */
function matchesLock(folder = '.') {
  const read = (path) => JSON.parse(readFileSync(join(ROOT, folder, path), 'utf8')).packages;
  if (!existsSync(join(ROOT, folder, 'node_modules/.package-lock.json'))) return false;
  const installed = read('node_modules/.package-lock.json');
  return Object.entries(read('package-lock.json')).every(
    ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
  );
}

/** A native module stops loading when the user changes to another major version of Node. */
function sqliteLoads() {
  return run([process.execPath, '-e', 'new (require("better-sqlite3"))(":memory:")'], { stdio: 'ignore' });
}

function npm(args, cwd = ROOT) {
  // With the headers that come with Node, compiling needs no download.
  const prefix = resolve(process.execPath, '../..');
  const headers = existsSync(join(prefix, 'include/node/node.h')) && {
    npm_package_config_node_gyp_nodedir: prefix,
  };
  const cli = process.env.npm_execpath;
  const command = cli?.endsWith('npm-cli.js') ? [process.execPath, cli] : ['npm'];
  // Under `npm pack --dry-run` or `npm install --global`, it would inherit those flags.
  const flags = ['--dry-run=false', '--global=false'];
  return run([...command, ...args, ...flags], { cwd, env: { JOBS: 'max', ...headers } });
}
