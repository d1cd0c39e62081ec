// npm run test:slow: the checks that `npm test` leaves out, after installing whatever they need.
import { ensureBrowser } from './lib/browser.js';
import * as checks from './lib/checks.js';
import { ensureInstalled } from './lib/install.js';
import { runSteps, summarise } from './lib/steps.js';

await ensureInstalled();
await ensureBrowser();

const build = { name: 'Build', command: checks.build(['--changed']) };
const drills = (name, names, needs) => ({
  name,
  command: checks.drills([...names, '--short']),
  counts: true,
  needs,
});

// The longest go first, so that the cores finish together.
const results = await runSteps([
  build,
  { name: 'Slow Node specs', command: checks.jasmine(checks.slowNodeSpecs()), counts: true },
  drills('Install from git', ['git-install']),
  drills('Process drills 1/2', ['cluster', 'proxy', 'disk', 'nginx', 'sigterm'], build),
  drills('Package on Node 22', ['node-22'], build),
  drills('Package on Node 24', ['node-24'], build),
  drills('Process drills 2/2', ['slow-reader', 'kills', 'returns', 'second-server', 'greedy'], build),
  drills('Firefox', ['firefox'], build),
  drills('WebKit', ['webkit'], build),
  drills('Install a tarball', ['tarball'], build),
  drills('Sabotage', ['sabotage']),
]);

// Playwright spreads its tests over the cores by itself.
const chromium = checks.playwright(['--grep-invert=@smoke']);
results.push(...(await runSteps([{ name: 'Browser tests', command: chromium, counts: true, needs: build }])));

process.exitCode = summarise(results) ? 0 : 1;
