import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { APP } from '../../e2e/support/server';
import type { Driver } from './driver';

const KEY = 'drill.errors';

/** WebDriver cannot read a console, so the page keeps its own notes, where a reload leaves them. */
const WATCH = `{
  sessionStorage['${KEY}'] ??= '';
  const note = (...parts) => (sessionStorage['${KEY}'] += parts.join(' ') + '\\n');
  addEventListener('error', (event) => note('Error:', event.message ?? event.target.outerHTML), true);
  addEventListener('unhandledrejection', (event) => note('Unhandled:', event.reason));
  addEventListener('securitypolicyviolation', (event) => note('Blocked by', event.violatedDirective));
  console.error = console.warn = note;
}`;

/** Copies the built app, with a script that notes every error from before the app starts. */
export function copyWatchedApp(folder: string) {
  cpSync(APP, folder, { recursive: true });
  writeFileSync(join(folder, 'watch-errors.js'), WATCH);
  const page = readFileSync(join(folder, 'index.html'), 'utf8');
  writeFileSync(
    join(folder, 'index.html'),
    page.replace('<head>', '<head><script src="/watch-errors.js"></script>'),
  );
}

/** A line for each error. It is null, not empty, if the script never ran. */
export function pageErrors(browser: Driver) {
  return browser.evaluate(`sessionStorage.getItem('${KEY}')`);
}
