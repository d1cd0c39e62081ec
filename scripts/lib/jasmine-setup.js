import { isProxyVariable } from '../../src/testing/proxy-variables.ts';
import { reportCounts } from './counts.cjs';

// A timeout is there to catch a hang. Specs share the machine with builds, so it is generous.
jasmine.DEFAULT_TIMEOUT_INTERVAL = 120_000;

for (const name of Object.keys(process.env).filter(isProxyVariable)) delete process.env[name];

const counts = { passed: 0, failed: 0, skipped: 0 };

jasmine.getEnv().addReporter({
  specDone: ({ status }) => void counts[status === 'passed' || status === 'failed' ? status : 'skipped']++,
  jasmineDone: () => reportCounts(counts),
});
