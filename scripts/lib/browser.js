import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isRoot } from './chromium.cjs';
import { onPath } from './on-path.js';
import { fail, run, tool } from './run.js';

/**
 * The headless shell draws no browser window around the page, so it leaves the tests more of the CPU. This is
 * Debian's binary, not the script on the PATH: Karma would end that script and wait for ever on its child.
 */
const HEADLESS_SHELL = '/usr/lib/chromium/chromium-headless-shell';
const PROGRAMS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const DESKTOP_PATHS = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

/** The path of Chromium or Chrome: CHROME_BIN, then an installed one, then Playwright's own. */
export function findBrowser() {
  const chosen = process.env.CHROME_BIN;
  if (chosen)
    return existsSync(chosen) ? chosen : (onPath(chosen) ?? fail(`CHROME_BIN names no file: ${chosen}`));
  if (existsSync(HEADLESS_SHELL)) return HEADLESS_SHELL;
  return (
    PROGRAMS.map((program) => onPath(program)).find(Boolean) ??
    DESKTOP_PATHS.find(existsSync) ??
    playwrightsOwn()
  );
}

/** Finds a browser or installs one, and sets CHROME_BIN for the test runners. */
export async function ensureBrowser() {
  if (!findBrowser()) {
    console.log('No Chromium or Chrome was found, so one is being installed.');
    await run([...tool('@playwright/test', 'playwright'), 'install', 'chromium', '--no-shell']);
  }
  if (!findBrowser() && isRoot && onPath('apt-get')) {
    await run(['apt-get', 'update', '-qq']);
    await run(['apt-get', 'install', '-qq', '--yes', '--no-install-recommends', 'chromium'], {
      env: { DEBIAN_FRONTEND: 'noninteractive' },
    });
  }
  process.env.CHROME_BIN =
    findBrowser() ??
    fail('No browser could be installed. Install Chromium or Chrome, or set CHROME_BIN to one.');
}

function playwrightsOwn() {
  const path = createRequire(import.meta.url)('@playwright/test').chromium.executablePath();
  return existsSync(path) ? path : undefined;
}
