import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { ensureBrowser } from '../../scripts/lib/browser.js';
import { CHROMIUM_FLAGS, isRoot } from '../../scripts/lib/chromium.cjs';

const FLAGS = [
  '--headless',
  '--remote-debugging-pipe',
  '--no-first-run',
  '--no-startup-window',
  '--disable-dev-shm-usage',
  '--disable-gpu',
  '--mute-audio',
  ...(isRoot ? ['--no-sandbox'] : []),
  ...CHROMIUM_FLAGS,
];

/**
 * Starts Chromium with nothing watching its network. Playwright would otherwise be sent a copy of every
 * WebSocket message, which costs the browser about as much as receiving and parsing it. Closing the browser ends it.
 */
export async function launchBrowser() {
  await ensureBrowser();
  const profile = mkdtempSync(join(tmpdir(), 'tickbook-profile-'));
  const child = spawn(process.env.CHROME_BIN, [...FLAGS, `--user-data-dir=${profile}`], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
  });
  await once(child, 'spawn');
  child.once('exit', () => rmSync(profile, { recursive: true, force: true, maxRetries: 5 }));
  return chromium.connectOverCDP(unwatched(child), { isLocal: true });
}

/** The DevTools protocol over Chromium's pipes, where each message ends in a zero byte. */
function unwatched(child) {
  const [, , , commands, answers] = child.stdio;
  const transport = {
    send(message) {
      const method = message.method === 'Network.enable' ? 'Network.disable' : message.method;
      commands.write(`${JSON.stringify({ ...message, method })}\0`);
    },
    // Chromium ends when its pipe does.
    close: () => commands.end(),
  };
  let partial = '';
  answers.setEncoding('utf8').on('data', (text) => {
    const messages = text.split('\0');
    messages[0] = partial + messages[0];
    partial = messages.pop();
    for (const message of messages) setImmediate(() => transport.onmessage?.(JSON.parse(message)));
  });
  for (const pipe of [commands, answers]) pipe.on('error', () => child.kill());
  child.once('close', () => transport.onclose?.());
  return transport;
}
