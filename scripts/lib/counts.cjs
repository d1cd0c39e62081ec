const { writeFileSync } = require('node:fs');

/** Hands a runner's own totals to steps.js, which names a file for them and adds them up. */
exports.reportCounts = function reportCounts({ passed, failed, skipped }) {
  const file = process.env.TEST_COUNTS_FILE;
  if (file) writeFileSync(file, JSON.stringify({ passed, failed, skipped }));
};
