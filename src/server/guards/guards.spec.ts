import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { useTempFolders } from '../testing/temp-folder';
import { apiClient, outcome, useServers } from '../testing/test-server';

describe('guards', () => {
  const start = useServers();
  const tempFolder = useTempFolders();
  const from = ({ url }, address) => apiClient(url, { 'x-forwarded-for': address });
  /** With the limiters' clock stopped, nothing refills. */
  const startLimited = (limits) => {
    const now = performance.now();
    spyOn(performance, 'now').and.returnValue(now);
    return start({ config: { limits, trustProxy: 1 } });
  };

  it('takes writes and sockets from its own pages, listed hosts and programs only', async () => {
    const server = await start({ config: { allowedHosts: ['desk.test'] } });
    const cookie = `tickbook_session=${(await server.guest()).token}`;
    const cancel = (headers) =>
      outcome(apiClient(server.url, { cookie, ...headers }).send({ type: 'cancelAll' }));
    for (const headers of [{}, { origin: server.url }, { origin: 'https://desk.test' }]) {
      expect(await cancel(headers)).toBe('200');
      (await server.socket('', headers)).close();
    }
    for (const origin of ['https://other.test', 'http://127.0.0.1:1', 'null']) {
      expect(await cancel({ origin })).toBe('403 forbidden');
      await expectAsync(server.socket('', { origin })).toBeRejectedWithError(/403/);
    }
  });

  it('on loopback, answers only to local and listed names', async () => {
    const server = await start({ config: { allowedHosts: ['desk.test'] } });
    const ask = async (host) =>
      json((await once(get(`${server.url}/healthz`, { headers: { host } }), 'response'))[0]);
    for (const host of ['localhost:4200', '[::1]:80', 'Desk.test:8443'])
      expect((await ask(host)).status).toBe('ok');
    expect((await ask('localhost.other.test')).detail).toContain('allowedHosts');
    await expectAsync(server.socket('', { host: 'other.test' })).toBeRejectedWithError(/403/);
  });

  it('gives each page a strict policy with its own nonce, and streams the other headers', async () => {
    const app = tempFolder();
    writeFileSync(join(app, 'index.html'), '<tb-root></tb-root>');
    const server = await start({ app });
    const nonces = new Set();
    for (const path of ['/', '/index.html', '/trade/sim:BTC-USD']) {
      const response = await fetch(server.url + path);
      const [, nonce] = /ngCspNonce="(.+?)"/.exec(await response.text());
      nonces.add(nonce);
      expect(response.status).toBe(200);
      expect(response.headers.get('content-security-policy')).toContain(`'nonce-${nonce}'`);
      expect(response.headers.get('content-security-policy')).not.toMatch(/unsafe|upgrade/);
    }
    expect(nonces.size).toBe(3);
    const { response } = await server.events('?channels=tickers');
    expect(response.headers.get('x-content-type-options')).toBe('nosniff');
  });

  it('refuses control characters and deep nesting', async () => {
    const guest = await (await start()).guest();
    expect(await outcome(guest.request('GET', '/markets/sim:BTC%00'))).toBe('400 malformed');
    expect(await outcome(guest.send({ type: 'cancelAll', market: 'sim:\0' }))).toBe('400 malformed');
    expect(await outcome(guest.request('POST', '/tokens', { name: 'a\nb' }))).toBe('400 malformed');
    const deep = '['.repeat(5000) + ']'.repeat(5000);
    expect((await guest.request('POST', '/commands', deep)).body.detail).toContain('limits.jsonDepth');
    const stream = await guest.socket();
    stream.socket.send(deep);
    expect((await stream.next()).problem.detail).toContain('limits.jsonDepth');
  });

  it("counts an account's commands over HTTP and sockets together", async () => {
    const server = await startLimited({ commandsPerSecond: 1, commandBurst: 2 });
    const guest = await server.guest();
    expect((await guest.get('/info')).limits).toEqual({ commandsPerSecond: 1, commandBurst: 2 });
    const socket = await guest.socket();
    const bySocket = async () => {
      socket.send({ op: 'command', command: { id: randomUUID(), type: 'cancelAll' } });
      return (await socket.next()).status;
    };
    expect([(await guest.send({ type: 'cancelAll' })).status, await bySocket(), await bySocket()]).toEqual([
      200, 200, 429,
    ]);
    expect((await guest.send({ type: 'cancelAll' })).headers.get('retry-after')).toBe('1');
    expect(await outcome((await server.guest()).send({ type: 'cancelAll' }))).toBe('200');
  });

  it('counts commands without valid credentials by address, and still takes a real one from there', async () => {
    const server = await startLimited({ commandsPerSecond: 1, commandBurst: 2 });
    const { token } = await server.guest();
    const send = (address, headers) =>
      outcome(apiClient(server.url, { 'x-forwarded-for': address, ...headers }).send({ type: 'cancelAll' }));
    const wrong = { authorization: 'Bearer wrong' };
    const answers = [];
    for (const headers of [{}, wrong, {}, wrong, { authorization: `Bearer ${token}` }])
      answers.push(await send('192.0.2.1', headers));
    expect(answers).toEqual([
      '401 unauthenticated',
      '401 unauthenticated',
      '429 rate_limited',
      '429 rate_limited',
      '200',
    ]);
    expect(await send('192.0.2.2', wrong)).toBe('401 unauthenticated');
  });

  it('leaves a recording for other addresses', async () => {
    const server = await startLimited({ recordings: 2 });
    const record = (address) =>
      fetch(`${server.url}/api/v1/markets/sim:BTC-USD/recording`, {
        headers: { 'x-forwarded-for': address },
      });
    const [first, again, other] = [
      await record('192.0.2.1'),
      await record('192.0.2.1'),
      await record('192.0.2.2'),
    ];
    expect([first.status, again.status, other.status]).toEqual([200, 429, 200]);
    expect((await again.json()).detail).toContain('limits.recordingsPerAddress is 1');
  });

  it('counts a resumed channel like a snapshot', async () => {
    const server = await startLimited({ snapshotBytesPerSecond: 1 });
    const { epoch, seq } = await (await server.socket('?channels=book:sim:BTC-USD')).next();
    const guest = await server.guest();
    for (const price of ['1', '2']) await guest.place('buy', price, '1');
    const socket = await server.socket();
    const resume = () => {
      socket.send({ op: 'subscribe', channels: ['book:sim:BTC-USD'], resume: `${epoch}.${seq}` });
      return socket.next(({ type }) => type === 'resumed' || type === 'error');
    };
    expect([(await resume()).type, (await resume()).problem.code]).toEqual(['resumed', 'rate_limited']);
  });

  for (const [key, allowed, call] of [
    ['guestsPerHour', 1, ['POST', '/sessions', {}]],
    ['signInsPerMinute', 1, ['POST', '/sessions', { name: 'nobody', password: '' }]],
    ['reportsPerMinute', 1, ['POST', '/reports', { events: [] }]],
    ['requestsPerSecond', 10, ['GET', '/info']],
    ['requestsPerSecond', 10, ['GET', '/no-such-route']],
    ['requestsPerSecond', 10, ['POST', '/commands', {}]],
    ['readBytesPerSecond', 1, ['GET', '/markets/sim:BTC-USD/book']],
  ]) {
    it(`holds each address to limits.${key} at ${call[1]}`, async () => {
      const server = await startLimited({ [key]: 1 });
      const ask = (address) => from(server, address).request(...call);
      for (let count = 0; count < allowed; count++) expect((await ask('192.0.2.1')).status).not.toBe(429);
      const { status, headers, body } = await ask('192.0.2.1');
      expect([status, body.detail]).toEqual([429, jasmine.stringContaining(`limits.${key}`)]);
      expect(Number(headers.get('retry-after'))).toBeGreaterThan(0);
      expect((await ask('192.0.2.2')).status).not.toBe(429);
    });
  }

  it('limits streams by address and in all, and frees the place of one that ends', async () => {
    const server = await startLimited({ connections: 2, connectionsPerAddress: 1 });
    const guest = await server.guest();
    const refusal = async (address) => (await from(server, address).get('/stream?channels=tickers')).detail;
    await guest.socket('', { 'x-forwarded-for': '192.0.2.1' });
    expect(await refusal('192.0.2.1')).toContain('limits.connectionsPerAddress');
    await from(server, '192.0.2.2').events('?channels=tickers');
    await expectAsync(from(server, '192.0.2.3').socket()).toBeRejectedWithError(/429/);
    await guest.request('DELETE', '/sessions/current');
    await expectAsync(from(server, '192.0.2.1').socket()).toBeResolved();
  });

  for (const [key, allowed] of [
    ['snapshotBytesPerSecond', 1],
    ['messagesPerSecond', 10],
  ]) {
    it(`stops a socket that subscribes in a loop at limits.${key}, and serves its neighbour`, async () => {
      const server = await startLimited({ [key]: 1 });
      const subscribe = (socket) => {
        socket.send({ op: 'subscribe', channels: ['book:sim:BTC-USD'] });
        return socket.next();
      };
      const noisy = await server.socket();
      for (let count = 0; count < allowed; count++) expect((await subscribe(noisy)).type).toBe('snapshot');
      const { channel, problem } = await subscribe(noisy);
      expect([channel, problem.detail]).toEqual(['book:sim:BTC-USD', jasmine.stringContaining(key)]);
      expect((await subscribe(await server.socket())).type).toBe('snapshot');
    });
  }
});
