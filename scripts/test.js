// npm test: the checks that take a few minutes, after installing whatever they need.
import { ensureBrowser } from './lib/browser.js';
import * as checks from './lib/checks.js';
import { ensureInstalled } from './lib/install.js';
import { runSteps, summarise } from './lib/steps.js';

await ensureInstalled();
await ensureBrowser();

const build = { name: 'Build', command: checks.build() };

// The longest go first, so that the cores finish together.
const results = await runSteps([
  { name: 'ESLint', command: checks.eslint() },
  build,
  { name: 'App specs', command: checks.karma(['--code-coverage']), counts: true },
  { name: 'Node specs', command: checks.jasmine(checks.quickNodeSpecs()), counts: true },
  {
    name: 'Smoke tests',
    command: checks.playwright(['--grep=@smoke', '--workers=1']),
    counts: true,
    needs: build,
  },
  { name: 'Prettier', command: checks.prettier() },
  { name: 'Simulation', command: checks.drills(['simulation', '--short']), counts: true },
  { name: 'Server types', command: checks.serverTypes() },
  { name: 'Knip', command: checks.knip() },
  { name: 'Import cycles', command: checks.importCycles() },
]);

process.exitCode = summarise(results) ? 0 : 1;
