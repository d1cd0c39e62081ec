import { spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { needProgram } from '../../src/testing/programs';
import { reservePort } from '../../src/testing/reserve-port';
import type { Rig } from '../real/support/rig';
import { until } from '../../src/testing/until';
import { startDeadEnd, WINDOW } from './driver';
import { tradeIn } from './trade';

/** WebKitGTK's MiniBrowser, over the WebDriver protocol. It has no telemetry and no updater. */
export const drill = tradeIn(async (rig, home) => {
  const program = needProgram('WebKitWebDriver', 'webkit2gtk-driver');
  const env = { PATH: process.env['PATH'], HOME: home, DISPLAY: await startDisplay(rig), NO_AT_BRIDGE: '1' };
  const port = await reservePort();
  const driver = startGroup(rig, program, ['--host=127.0.0.1', `--port=${port}`], { env, stdio: 'ignore' });
  const url = `http://127.0.0.1:${port}`;
  await until('WebKitWebDriver listens', () => {
    if (driver.exitCode !== null) throw new Error(`WebKitWebDriver exited with ${driver.exitCode}.`);
    return fetch(`${url}/status`).catch(() => false);
  });

  // Names are the proxy's to look up, so the browser makes no DNS query either.
  const proxy = Object.values(await startDeadEnd(rig)).join(':');
  const alwaysMatch = {
    'webkitgtk:browserOptions': { binary: findMiniBrowser(), args: ['--automation'] },
    proxy: { proxyType: 'manual', httpProxy: proxy, sslProxy: proxy, noProxy: ['127.0.0.1'] },
  };
  const { sessionId, capabilities } = await post(`${url}/session`, { capabilities: { alwaysMatch } });
  const send = (path: string, body = {}) => post(`${url}/session/${sessionId}/${path}`, body);
  const find = async (value: string) =>
    `element/${Object.values(await send('element', { using: 'xpath', value }))[0]}`;
  await send('window/rect', WINDOW);

  return {
    name: `WebKitGTK ${capabilities.browserVersion}`,
    open: (url) => send('url', { url }),
    reload: () => send('refresh'),
    click: async (xpath) => send(`${await find(xpath)}/click`),
    async fill(xpath, text) {
      const field = await find(xpath);
      await send(`${field}/clear`);
      await send(`${field}/value`, { text });
    },
    evaluate: (expression) => send('execute/sync', { script: `return ${expression}`, args: [] }),
  };
});

async function post(url: string, body: object) {
  const response = await fetch(url, { method: 'POST', body: JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`${value.error}, at ${url} ${JSON.stringify(body)}: ${value.message}`);
  return value;
}

/** MiniBrowser has no headless mode. Xvfb takes a free display, and writes its number once it is ready. */
async function startDisplay(rig: Rig) {
  const screen = `${WINDOW.width}x${WINDOW.height}x24`;
  const args = ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', screen];
  const xvfb = startGroup(rig, needProgram('Xvfb', 'xvfb'), args, { stdio: ['ignore', 'pipe', 'ignore'] });
  for await (const number of xvfb.stdout.iterator({ destroyOnReturn: false })) return `:${Number(number)}`;
  throw new Error('Xvfb did not start.');
}

/** In a process group of its own, so that its children end with it. */
function startGroup(rig: Rig, program: string, args: string[], options: SpawnOptions) {
  const child = spawn(program, args, { ...options, detached: true });
  const exited = once(child, 'exit');
  rig.atEnd(() => {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, 'SIGTERM');
    return exited;
  });
  return child;
}

/** Debian keeps it under a folder named for the processor. Elsewhere, the driver looks for it by itself. */
function findMiniBrowser() {
  return readdirSync('/usr/lib')
    .map((folder) => `/usr/lib/${folder}/webkit2gtk-4.1/MiniBrowser`)
    .find(existsSync);
}
