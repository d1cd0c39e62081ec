import assert from 'node:assert/strict';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { needProgram } from '../../src/testing/programs';
import { installAndTrade } from './support/install';
import { inWorkshop, type Workshop } from './support/workshop';

/** The tarball, installed and run by the latest release of a major version of Node. */
export const onNode = (major: number) =>
  inWorkshop(async (workshop) => {
    for (const program of ['g++', 'make', 'python3']) needProgram(program, program);
    const tarball = await workshop.pack();
    const node = await installNode(workshop, major);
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
    return report;
  });

/** npm's package `node` installs another, for this platform, that holds the program and its headers. */
async function installNode(workshop: Workshop, major: number) {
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
