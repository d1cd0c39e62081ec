import assert from 'node:assert/strict';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { onPath } from '../../scripts/lib/on-path.js';
import { needProgram } from '../../src/testing/programs';
import { installAndTrade } from './support/install';
import { inWorkshop, type Workshop } from './support/workshop';

/** The tarball, installed and run by another major version of Node. */
export const onNode = (major: number) =>
  inWorkshop(async (workshop) => {
    for (const program of ['g++', 'make', 'python3']) needProgram(program, program);
    const tarball = await workshop.pack();
    const hasMicromamba = onPath('micromamba') !== undefined;
    const node = await (hasMicromamba ? nodeFromCondaForge : nodeFromNpm)(workshop, major);
    const variables = {
      PATH: join(node, 'bin') + delimiter + process.env['PATH'],
      // Each major version needs its own binary of SQLite. With Node's own headers, nothing is downloaded.
      npm_config_build_from_source: 'true',
      npm_config_nodedir: node,
      npm_package_config_node_gyp_nodedir: node,
      // Optimising would take most of the drill's time.
      CFLAGS: '-O0',
      CXXFLAGS: '-O0',
    };
    const report = await installAndTrade(workshop, tarball, variables);
    assert.match(report, new RegExp(`on Node ${major}\\.`));
    return `${report}, from ${hasMicromamba ? 'conda-forge' : 'npm'}`;
  });

async function nodeFromCondaForge(workshop: Workshop, major: number) {
  const prefix = join(workshop.root, 'node');
  await workshop.run(
    workshop.root,
    [
      'micromamba',
      'create',
      '--yes',
      '--prefix',
      prefix,
      '--override-channels',
      '--channel',
      'conda-forge',
      `nodejs=${major}`,
    ],
    // Drills run side by side, so each has its own cache.
    { CONDA_PKGS_DIRS: workshop.folder('conda-packages') },
  );
  return prefix;
}

/**
 * npm's package `node` installs another, for this platform, that holds the program and its headers.
 * It is not published by Node's makers, so it is the second choice.
 */
async function nodeFromNpm(workshop: Workshop, major: number) {
  const folder = workshop.folder('node');
  writeFileSync(
    join(folder, 'package.json'),
    JSON.stringify({ private: true, allowScripts: { node: true } }),
  );
  await workshop.run(folder, ['npm', 'install', '--no-audit', '--no-fund', `node@${major}`]);
  const packages = join(folder, 'node_modules/node/node_modules');
  const found = readdirSync(packages).find((name) => existsSync(join(packages, name, 'include/node/node.h')));
  assert.ok(found, `Node ${major} came without its headers.`);
  return join(packages, found);
}
