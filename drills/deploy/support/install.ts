import assert from 'node:assert/strict';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cleanEnvironment } from '../../../e2e/support/server';
import { ROOT } from '../../../scripts/lib/run.js';
import { LOCAL, tryOut } from './try-out';
import { readPackage, SQLITE_VERSION, type Workshop } from './workshop';

const SHIPPED = ['LICENSE', 'README.md', 'bin', 'dist', 'package.json'];

/** Installs Tickbook into a new project as a user would, and trades on it. */
export async function installAndTrade(workshop: Workshop, source: string, variables = {}) {
  const project = workshop.folder('project');
  // The version that the workshop has a binary for.
  const overrides = { 'better-sqlite3': SQLITE_VERSION };
  writeFileSync(join(project, 'package.json'), JSON.stringify({ private: true, overrides }));
  const { stderr } = await workshop.run(
    project,
    ['npm', 'install', '--no-audit', '--no-fund', source],
    variables,
  );
  assert.doesNotMatch(stderr, /EBADENGINE/);

  const installed = join(project, 'node_modules/tickbook');
  assert.deepEqual(readdirSync(installed).sort(), SHIPPED);
  assert.deepEqual(readdirSync(join(installed, 'dist')).sort(), ['app', 'server']);
  for (const name of ['@angular', 'typescript', 'esbuild', 'rxjs'])
    assert.ok(!existsSync(join(project, 'node_modules', name)), `${name} was installed too.`);

  const program = join(project, 'node_modules/.bin/tickbook');
  const { stdout } = await workshop.run(project, [program, '--version'], variables);
  assert.equal(stdout.trim(), readPackage(ROOT).version);
  const env = { ...cleanEnvironment(), ...LOCAL, ...variables };
  let version = '';
  await tryOut([program, 'serve', '--port', '0'], { cwd: project, env }, async (url) => {
    const metrics = await (await fetch(`${url}/metrics`)).text();
    version = /nodejs_version_info\{version="v([\d.]+)/.exec(metrics)?.[1];
  });
  return `installed it, loaded the app and placed an order on Node ${version}`;
}
