const projectConfig = require('../../karma.conf.cjs');
const { reportCounts } = require('./counts.cjs');

function CountsReporter() {
  const counts = { passed: 0, failed: 0, skipped: 0 };
  this.onSpecComplete = (_, { skipped, success }) =>
    counts[skipped ? 'skipped' : success ? 'passed' : 'failed']++;
  this.onRunComplete = () => reportCounts(counts);
}

/** The project's Karma settings, with one more reporter. */
module.exports = (config) => {
  projectConfig(config);
  config.set({
    plugins: [...config.plugins, { 'reporter:counts': ['type', CountsReporter] }],
    reporters: [...config.reporters, 'counts'],
  });
};
