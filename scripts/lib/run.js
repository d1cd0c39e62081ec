import { spawn } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = resolve(fileURLToPath(import.meta.url), '../../..');

/** Starts a command, given as `[program, ...arguments]`, in the project's folder. */
export function start([program, ...args], { env, ...options } = {}) {
  return spawn(program, args, { cwd: ROOT, stdio: 'inherit', env: { ...process.env, ...env }, ...options });
}

/** Resolves to whether the process ended well. */
export function succeeds(child) {
  return new Promise((done) => {
    child.on('close', (code) => done(code === 0));
    child.on('error', (error) => {
      console.error(error.message);
      done(false);
    });
  });
}

export function run(command, options) {
  return succeeds(start(command, options));
}

/** The command for an installed package's program. It needs no shell, so it is the same on Windows. */
export function tool(packageName, program = packageName) {
  const folder = join(ROOT, 'node_modules', packageName);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return [process.execPath, join(folder, typeof bin === 'string' ? bin : bin[program])];
}

/** The files under one of the project's folders, sorted, as paths from its root with forward slashes. */
export function filesUnder(folder) {
  return readdirSync(join(ROOT, folder), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(ROOT, join(entry.parentPath, entry.name)).replaceAll(sep, '/'))
    .sort();
}

/** The files under src/ that are not specs or their helpers. */
export function productSources() {
  return filesUnder('src').filter((path) => !/\.spec\.ts$|\/testing\//.test(path));
}

export function fail(message) {
  console.error(message);
  process.exit(1);
}
