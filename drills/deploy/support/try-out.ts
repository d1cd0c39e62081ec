import assert from 'node:assert/strict';
import { spawn, type SpawnOptions } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { until } from '../../../src/testing/until';

/** As a user would set them, to keep a server on this machine and its books empty. */
export const LOCAL = { TICKBOOK_HOST: '127.0.0.1', TICKBOOK_OFFLINE: '1', TICKBOOK_SIM_RATE: '0' };

/** Starts an installed server, loads its app, places an order, runs `more`, and stops it. */
export async function tryOut(
  [program, ...args]: string[],
  options: SpawnOptions,
  more: (url: string) => Promise<void>,
) {
  const server = spawn(program, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
  const closed = once(server, 'close');
  let printed = '';
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (chunk) => (printed += chunk));
  const address = () => /running at (\S+)\s/.exec(printed)?.[1];
  try {
    await until('the installed server listens', () => {
      assert.equal(server.exitCode, null, printed);
      return address() !== undefined;
    });
    await loadApp(address());
    await placeOrder(address());
    await more(address());
    server.kill('SIGTERM');
    assert.deepEqual(await closed, [0, null], printed);
  } finally {
    server.kill('SIGKILL');
  }
}

async function loadApp(url: string) {
  const page = await (await fetch(`${url}/trade/sim:BTC-USD`)).text();
  const files = [...page.matchAll(/(?:src|href)="([^"]+\.(?:js|css))"/g)].map(([, name]) => name);
  assert.match(files.join(), /main-/, page);
  for (const name of files) {
    const reply = await fetch(`${url}/${name}`, { headers: { 'accept-encoding': 'br' } });
    assert.equal(reply.headers.get('content-encoding'), 'br', name);
    assert.match(reply.headers.get('cache-control'), /immutable/, name);
    await reply.arrayBuffer();
  }
  const licences = await (await fetch(`${url}/3rdpartylicenses.txt`)).text();
  for (const name of ['@angular/core', 'lightweight-charts', 'SIL Open Font License'])
    assert.ok(licences.includes(name), `The licences leave out ${name}.`);
}

async function placeOrder(url: string) {
  const post = async (path: string, body: object, headers = {}) => {
    const request = { method: 'POST', headers: { 'content-type': 'application/json', ...headers } };
    return (await fetch(`${url}/api/v1${path}`, { ...request, body: JSON.stringify(body) })).json();
  };
  const { token } = await post('/sessions', {});
  const order = { market: 'sim:BTC-USD', side: 'buy', orderType: 'limit', price: '100', size: '1' };
  const command = { id: randomUUID(), type: 'place', ...order };
  const reply = await post('/commands', command, { authorization: `Bearer ${token}` });
  assert.equal(reply.order?.status, 'working', JSON.stringify(reply));
}
