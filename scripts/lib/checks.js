import { fail, filesUnder, tool } from './run.js';

/** The Node specs that need PostgreSQL, NATS or Prometheus, start many processes, or wait in real time. */
const SLOW_NODE_SPECS = [
  'cli/record.spec',
  'cluster/channel-names.spec',
  'cluster/cluster.spec',
  'cluster/connect-nats.spec',
  'cluster/large-messages.spec',
  'cluster/node-claims.spec',
  'identity/guest-expiry.spec',
  'monitoring/alerts.spec',
  'monitoring/dashboard.spec',
  'monitoring/tracing.spec',
  'storage/postgres/',
  'storage/stored-versions.spec',
];

// The commands behind `npm test`, `npm run test:slow` and the scripts that run one part of them.

export const build = (args = []) => [process.execPath, 'scripts/build.js', ...args];

export const eslint = (paths = ['.']) => [
  ...tool('eslint'),
  '--max-warnings=0',
  '--no-warn-ignored',
  ...paths,
];

export const prettier = (paths = ['.']) => [...tool('prettier'), '--check', '--ignore-unknown', ...paths];

export const knip = () => [...tool('knip'), '--no-progress', '--treat-config-hints-as-errors'];

export const importCycles = () => [process.execPath, 'scripts/check-cycles.js'];

/** The app's types are checked by its build. */
export const serverTypes = () => [...tool('typescript', 'tsc'), '--project', 'tsconfig.server.json'];

export function jasmine(args) {
  const [node, program] = tool('jasmine');
  return [node, '--import', 'tsx', program, '--config=jasmine.config.js', ...args];
}

export const drills = (args) => [process.execPath, '--import', 'tsx', 'drills/run.ts', ...args];

export const karma = (args = []) => [...tool('@angular/cli', 'ng'), 'test', ...args];

export const playwright = (args = []) => [...tool('@playwright/test', 'playwright'), 'test', ...args];

export const nodeSpecs = (filters = []) => specs((path) => !path.startsWith('src/app/'), filters);

export const slowNodeSpecs = () => nodeSpecs(SLOW_NODE_SPECS);

export function quickNodeSpecs() {
  const slow = slowNodeSpecs();
  return nodeSpecs().filter((path) => !slow.includes(path));
}

export const appSpecs = (filters = []) => specs((path) => path.startsWith('src/app/'), filters);

/** Parts a script's arguments into file filters and the `--name=value` flags that go to its runner. */
export function splitArguments(args = process.argv.slice(2)) {
  return {
    filters: args.filter((arg) => !arg.startsWith('-')),
    flags: args.filter((arg) => arg.startsWith('-')),
  };
}

/** A filter is any part of a path. One that matches nothing is an error, not a pass. */
function specs(belongs, filters) {
  const all = ['src', 'scripts']
    .flatMap(filesUnder)
    .filter((path) => /\.spec\.[jt]s$/.test(path) && belongs(path));
  if (filters.length === 0) return all;
  const matches = filters.flatMap((filter) => {
    const part = filter.replaceAll('\\', '/').replace(/^\.\//, '');
    const found = all.filter((path) => path.includes(part));
    return found.length > 0 ? found : fail(`No spec's path contains "${filter}".`);
  });
  return [...new Set(matches)];
}
