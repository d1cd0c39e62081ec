import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { addFontLicence, compressFiles } from './finish-app.js';
import { filesUnder, productSources, ROOT, run, tool } from './run.js';

const SETTINGS = [
  'package.json',
  'package-lock.json',
  'tsconfig.json',
  'scripts/lib/build.js',
  'scripts/lib/finish-app.js',
];

const SERVER = {
  name: 'server',
  output: 'dist/server/main.js',
  inputs: () => [...SETTINGS, ...productSources().filter((path) => !path.startsWith('src/app/'))],
  async build() {
    const { build } = await import('esbuild');
    const options = { bundle: true, packages: 'external', platform: 'node', format: 'esm', target: 'node20' };
    const entryPoints = ['src/server/main.ts', 'src/server/sqlite-writer.ts'];
    const files = { absWorkingDir: ROOT, entryPoints, outdir: 'dist/server' };
    // Split, so that a single server never loads the cluster's packages. esbuild prints its own errors.
    const result = await build({
      ...options,
      ...files,
      splitting: true,
      sourcemap: true,
      metafile: true,
    }).catch(() => undefined);
    if (!result) return false;
    // An earlier build's chunks would end up in the package.
    for (const path of filesUnder(files.outdir))
      if (!(path in result.metafile.outputs)) rmSync(join(ROOT, path), { force: true });
    return true;
  },
};

const APP = {
  name: 'app',
  output: 'dist/app/index.html',
  inputs: () => [
    ...SETTINGS,
    'angular.json',
    'tsconfig.app.json',
    ...productSources().filter((path) => !path.startsWith('src/server/')),
    ...(existsSync(join(ROOT, 'public')) ? filesUnder('public') : []),
  ],
  async build() {
    if (!(await run([...tool('@angular/cli', 'ng'), 'build']))) return false;
    const folder = join(ROOT, 'dist/app');
    await addFontLicence(folder);
    await compressFiles(folder);
    return true;
  },
};

/** It lies in the app's folder, which a build of the app empties. So it comes after that. */
const MANUAL = {
  name: 'manual',
  output: 'dist/app/manual/guide.html',
  inputs: () => [
    ...SETTINGS,
    'src/styles/tokens.css',
    ...filesUnder('scripts/manual'),
    ...filesUnder('docs'),
  ],
  async build() {
    const { writeManual } = await import('../manual/write-manual.js');
    writeManual(join(ROOT, 'dist/app/manual'));
    return true;
  },
};

export const TARGETS = { server: SERVER, app: APP, manual: MANUAL };

/** Builds each target in turn, and resolves to whether all were built. */
export async function build(targets) {
  for (const target of targets) {
    console.log(`Building the ${target.name}.`);
    // Taken first, so that a file edited during the build counts as changed.
    const print = fingerprint(target);
    rmSync(stampOf(target), { force: true });
    if (!(await target.build())) return false;
    writeFileSync(stampOf(target), print);
  }
  return true;
}

/** Builds the targets that are missing, or whose inputs have changed since they were built. */
export async function buildChanged(targets = Object.values(TARGETS)) {
  for (const target of targets) if (!isCurrent(target) && !(await build([target]))) return false;
  return true;
}

function isCurrent(target) {
  const stamp = stampOf(target);
  return (
    existsSync(join(ROOT, target.output)) &&
    existsSync(stamp) &&
    readFileSync(stamp, 'utf8') === fingerprint(target)
  );
}

function stampOf(target) {
  return join(ROOT, 'dist', `${target.name}.sha256`);
}

/** By content, because switching branches or copying a folder changes times that say nothing. */
function fingerprint(target) {
  const hash = createHash('sha256');
  for (const path of target.inputs()) hash.update(`\0${path}\0`).update(readFileSync(join(ROOT, path)));
  return hash.digest('hex');
}
