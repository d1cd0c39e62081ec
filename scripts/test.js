// npm test: every check, after installing whatever they need.
import { availableParallelism } from 'node:os';
import { ensureBrowser } from './lib/browser.js';
import {
  drills,
  eslint,
  jasmine,
  karma,
  nodeSpecs,
  playwright,
  prettier,
  serverTypes,
} from './lib/checks.js';
import { ensureInstalled } from './lib/install.js';
import { runSteps, summarise } from './lib/steps.js';

await ensureInstalled();
await ensureBrowser();

const width = Math.min(4, availableParallelism());
const specs = nodeSpecs();
const nodeShards = Array.from({ length: width }, (_, shard) => ({
  name: `Node specs ${shard + 1}/${width}`,
  command: jasmine(specs.filter((_, index) => index % width === shard)),
  counts: true,
}));
const build = { name: 'Build', command: [process.execPath, 'scripts/build.js'] };
const tarball = { name: 'Install a tarball', command: drills(['tarball']) };
const processDrills = [
  ['cluster', 'proxy', 'disk', 'nginx', 'sigterm'],
  ['slow-reader', 'kills', 'returns', 'second-server', 'greedy'],
].map((names, index) => ({ name: `Process drills ${index + 1}/2`, command: drills([...names, '--short']) }));

// The longest go first, so that the cores finish together.
const results = await runSteps(
  [
    build,
    { name: 'Install from git', command: drills(['git-install']) },
    { name: 'ESLint', command: eslint() },
    { name: 'App specs', command: karma(), counts: true },
    ...nodeShards,
    { name: 'Simulation', command: drills(['simulation', 'sabotage', '--short']) },
    { name: 'Server types', command: serverTypes() },
    { name: 'Prettier', command: prettier() },
  ],
  width,
);

// Playwright spreads its tests over the cores by itself. After a failed build it would test an older one.
if (results.some(({ name, failed }) => name === build.name && failed)) {
  console.log(
    'The process drills, the tarball and the browser tests were not run, because the build failed.',
  );
} else {
  results.push(...(await runSteps([...processDrills, tarball], width)));
  results.push(...(await runSteps([{ name: 'Browser tests', command: playwright(), counts: true }], 1)));
}

process.exitCode = summarise(results) ? 0 : 1;
