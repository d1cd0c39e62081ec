import { defineConfig } from '@playwright/test';
import { availableParallelism } from 'node:os';
import { findBrowser } from './scripts/lib/browser.js';
import { CHROMIUM_FLAGS, isRoot } from './scripts/lib/chromium.cjs';

export default defineConfig({
  testDir: 'e2e',
  // Every test starts its own server, so any two can run side by side.
  fullyParallel: true,
  workers: Math.min(4, availableParallelism()),
  forbidOnly: Boolean(process.env['CI']),
  // It is there to catch a hang, so it leaves room for a busy machine.
  timeout: 120_000,
  expect: { timeout: 15_000 },
  reporter: [['list'], ['./scripts/lib/playwright-counts.js']],
  // Projects start in this order, so that no worker is left alone with a long test at the end.
  projects: [
    { name: 'long', grep: /@long/ },
    { name: 'short', grepInvert: /@long/ },
  ],
  use: {
    viewport: { width: 1600, height: 1000 },
    locale: 'en-US',
    timezoneId: 'UTC',
    actionTimeout: 15_000,
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: findBrowser(),
      args: CHROMIUM_FLAGS,
      // Chromium refuses to start its sandbox as root.
      chromiumSandbox: !isRoot,
    },
  },
});
