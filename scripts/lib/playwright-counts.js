import { reportCounts } from './counts.cjs';

const COLUMN = { expected: 'passed', unexpected: 'failed', flaky: 'failed', skipped: 'skipped' };

export default class CountsReporter {
  onBegin(_config, suite) {
    this.suite = suite;
  }

  onEnd() {
    const counts = { passed: 0, failed: 0, skipped: 0 };
    for (const test of this.suite?.allTests() ?? []) counts[COLUMN[test.outcome()]]++;
    reportCounts(counts);
  }

  printsToStdio() {
    return false;
  }
}
