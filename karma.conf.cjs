const { join } = require('node:path');
const { CHROMIUM_FLAGS, isRoot } = require('./scripts/lib/chromium.cjs');
const { reportCounts } = require('./scripts/lib/counts.cjs');

/** A timeout is there to catch a hang, so it leaves room for a busy machine. */
const HANG_MS = 120_000;

/** One plain line at the end, whatever the terminal. */
function CountReporter() {
  let skipped = 0;
  this.onSpecComplete = (_browser, result) => {
    if (result.skipped) skipped++;
  };
  this.onRunComplete = (_browsers, { success, failed, error }) => {
    const note = error ? ' (the run ended in an error)' : '';
    console.log(`Browser specs: ${success} passed, ${failed} failed, ${skipped} skipped${note}`);
    reportCounts({ passed: success, failed, skipped });
  };
}

module.exports = (config) => {
  // Chromium's sandbox cannot start as root.
  const sandbox = isRoot ? ['--no-sandbox'] : [];
  config.set({
    frameworks: ['jasmine'],
    plugins: [
      require('karma-jasmine'),
      require('karma-chrome-launcher'),
      require('karma-coverage'),
      { 'reporter:count': ['type', CountReporter] },
    ],
    client: { jasmine: { failSpecWithNoExpectations: true, timeoutInterval: HANG_MS } },
    reporters: ['dots', 'count'],
    // Used under `--code-coverage`.
    coverageReporter: {
      // A relative path would be inside the test build, which Angular deletes afterwards.
      dir: join(__dirname, 'coverage'),
      subdir: '.',
      reporters: [{ type: 'text-summary' }, { type: 'html' }],
    },
    colors: process.stdout.isTTY === true,
    // The styles look for their font beside them, and Angular serves it from the root.
    proxies: { '/base/media/': '/media/' },
    hostname: '127.0.0.1',
    listenAddress: '127.0.0.1',
    port: 0,
    browsers: ['Headless'],
    customLaunchers: {
      // The launcher finds the browser through CHROME_BIN. Left to itself, it would debug on port 9222.
      Headless: {
        base: 'ChromeHeadless',
        flags: [...sandbox, ...CHROMIUM_FLAGS, '--window-size=1600,1100', '--remote-debugging-port=0'],
      },
    },
    captureTimeout: HANG_MS,
    // A page that is busy with a spec answers no ping.
    pingTimeout: HANG_MS,
    browserNoActivityTimeout: 2 * HANG_MS,
  });
};
