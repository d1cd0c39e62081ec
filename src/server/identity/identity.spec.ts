import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateKeyPair, UnsecuredJWT } from 'jose';
import { pino } from 'pino';
import { placing } from '../../exchange/testing/test-exchange';
import { runCli } from '../cli/program';
import { SqliteSql } from '../storage/sqlite/sqlite-sql';
import { startIdentityProvider } from '../testing/identity-provider';
import { outcome, useServers, withToken } from '../testing/test-server';

const LOGIN = { name: 'trader', password: 'a long password' };

describe('identity', () => {
  const start = useServers();
  const signIn = (server, login = LOGIN) => server.request('POST', '/sessions', login);
  const opens = async (client) => (await client.request('GET', '/account')).status === 200;
  async function expectDismissed(stream) {
    expect((await stream.next(({ type }) => type === 'error')).problem.code).toBe('unauthenticated');
    await expectAsync(stream.next()).toBeRejectedWithError('The stream ended.');
  }

  it("keeps a guest's orders under a name, whatever its case, and stores and logs no secret", async () => {
    const lines = [];
    const server = await start({ log: pino({ level: 'trace' }, { write: (line) => lines.push(line) }) });
    const guest = await server.guest();
    const order = await guest.place('buy', '100', '1');
    expect(await outcome(guest.request('POST', '/users', LOGIN))).toBe('200');
    const { body } = await signIn(server, { ...LOGIN, name: ' Trader' });
    const elsewhere = withToken(server, body.token);
    expect((await elsewhere.get('/orders')).orders.map(({ id }) => id)).toEqual([order.id]);
    expect((await elsewhere.get('/info')).auth).toEqual({
      guests: true,
      credential: 'session',
      name: 'trader',
    });
    expect(await outcome((await server.guest()).request('POST', '/users', LOGIN))).toBe('409 name_taken');

    await server.close();
    const files = readdirSync(server.data).map((file) => readFileSync(join(server.data, file), 'latin1'));
    const written = [...lines, ...files].join();
    expect(written).toContain('trader');
    expect([LOGIN.password, guest.token, body.token].filter((secret) => written.includes(secret))).toEqual(
      [],
    );
  });

  it('answers a wrong name as it does a wrong password, and signs others out on a new password', async () => {
    const server = await start();
    const here = await server.guest();
    await here.request('POST', '/users', LOGIN);
    const wrongName = await signIn(server, { ...LOGIN, name: 'nobody' });
    expect(wrongName.status).toBe(401);
    expect((await signIn(server, { ...LOGIN, password: 'wrong' })).body).toEqual(wrongName.body);

    const elsewhere = withToken(server, (await signIn(server)).body.token);
    const stream = await elsewhere.socket();
    const change = (currentPassword) =>
      outcome(here.request('POST', '/password', { currentPassword, newPassword: 'another password' }));
    expect(await change('wrong')).toBe('403 forbidden');
    expect(await change(LOGIN.password)).toBe('200');
    await expectDismissed(stream);
    expect([await opens(here), await opens(elsewhere)]).toEqual([true, false]);
    expect((await signIn(server, { ...LOGIN, password: 'another password' })).status).toBe(200);
  });

  it('lets an API token trade but manage nothing, until it is revoked', async () => {
    const server = await start({ config: { limits: { apiTokens: 1 } } });
    const owner = await server.guest();
    const { token, ...listed } = (await owner.request('POST', '/tokens', { name: 'bot' })).body;
    expect(await owner.get('/tokens')).toEqual({ tokens: [listed] });
    expect(await outcome(owner.request('POST', '/tokens', { name: 'two' }))).toBe('422 too_many_tokens');
    const bot = withToken(server, token);
    await bot.place('buy', '100', '1');
    for (const call of [
      ['GET', '/tokens'],
      ['POST', '/tokens', { name: 'more' }],
      ['DELETE', `/tokens/${listed.id}`],
      ['POST', '/users', LOGIN],
      ['POST', '/password', { currentPassword: '', newPassword: LOGIN.password }],
    ])
      expect(await outcome(bot.request(...call))).toBe('403 forbidden');

    const [socket, events] = [await bot.socket(), await bot.events('?channels=account')];
    // Unread, the close goes unanswered, so the socket can still send.
    socket.socket.pause();
    await owner.request('DELETE', `/tokens/${listed.id}`);
    socket.send({ op: 'command', command: { id: randomUUID(), ...placing('buy', '99', '1') } });
    socket.socket.resume();
    await expectDismissed(socket);
    await expectDismissed(events);
    expect(await opens(bot)).toBeFalse();
    await owner.place('buy', '98', '1');
    expect((await owner.get('/orders')).orders.map(({ price }) => price)).toEqual(['98', '100']);
  });

  it("ends a session's streams on signing out, and nobody else's", async () => {
    const server = await start();
    const [leaver, stayer] = [await server.guest(), await server.guest()];
    const [ending, lasting] = [await leaver.socket(), await stayer.socket()];
    const { headers } = await leaver.request('DELETE', '/sessions/current');
    expect(headers.get('set-cookie')).toContain('tickbook_session=;');
    await expectDismissed(ending);
    expect(await opens(leaver)).toBeFalse();
    lasting.send({ op: 'subscribe', channels: ['account'] });
    expect((await lasting.next()).type).toBe('snapshot');
  });

  it('lets no route or channel read or touch another account', async () => {
    const server = await start();
    const [owner, other] = [await server.guest(), await server.guest()];
    await owner.place('sell', '200', '1');
    await (await server.guest()).place('buy', '200', '0.5');
    const order = await owner.place('buy', '100', '1');
    const token = (await owner.request('POST', '/tokens', { name: 'bot' })).body;
    const { eventId } = await (await owner.events('?channels=account')).next();
    const paths = ['/orders', '/fills', '/tokens'];
    const before = await Promise.all(paths.map(owner.get));

    const id = { orderId: order.id };
    expect(await outcome(other.send({ type: 'cancel', ...id }))).toBe('404 unknown_order');
    expect(await outcome(other.send({ type: 'amend', ...id, size: '2' }))).toBe('404 unknown_order');
    for (const type of ['cancelAll', 'flatten', 'resetAccount']) await other.send({ type });
    expect(await outcome(other.request('DELETE', `/tokens/${token.id}`))).toBe('404 not_found');
    const named = { 'tickbook-account': owner.accountId };
    for (const path of [...paths, '/account']) {
      expect(await outcome(server.request('GET', path))).toBe('401 unauthenticated');
      expect(await outcome(other.request('GET', path, undefined, named))).toBe('403 account_mismatch');
    }
    for (const path of paths)
      expect((await other.get(`${path}?accountId=${owner.accountId}`))[path.slice(1)]).toEqual([]);
    const reused = await other.send({ ...placing('buy', '100', '1'), id: order.commandId });
    expect(reused.body.order.id).not.toBe(order.id);

    const resumed = await (await other.events('?channels=account', { 'last-event-id': eventId })).next();
    expect(resumed.type).toBe('snapshot');
    expect(resumed.data.orders.map(({ id }) => id)).toEqual([reused.body.order.id]);
    const socket = await other.socket(`?channels=account:${owner.accountId}`);
    expect((await socket.next()).problem.code).toBe('unknown_channel');
    socket.send({ op: 'command', command: { id: randomUUID(), type: 'cancel', ...id } });
    expect((await socket.next()).problem.code).toBe('unknown_order');
    expect(await Promise.all(paths.map(owner.get))).toEqual(before);
  });

  it('with guests off, shows markets and admits only users, who can be added while it runs', async () => {
    const earlier = await start();
    const { token } = await earlier.guest();
    await earlier.close();
    const server = await start({ data: earlier.data, config: { auth: { guests: false } } });
    expect(await outcome(server.request('POST', '/sessions', {}))).toBe('403 guests_disabled');
    expect(await opens(withToken(server, token))).toBeFalse();
    expect((await (await server.socket('?channels=tickers')).next()).type).toBe('snapshot');

    const printed = spyOn(console, 'log');
    expect(await runCli(['node', 'tickbook', 'user', 'add', 'trader', '--data', server.data])).toBe(0);
    const password = printed.calls.mostRecent().args[0].split(' ').at(-1);
    const { body } = await signIn(server, { name: 'trader', password });
    expect(await opens(withToken(server, body.token))).toBeTrue();
  });

  it('answers 503 whichever read of storage fails', async () => {
    const guest = await (await start()).guest();
    const { rows } = SqliteSql.prototype;
    let broken;
    spyOn(SqliteSql.prototype, 'rows').and.callFake(function (sql, ...values) {
      return sql.includes(broken) ? Promise.reject(new Error('Gone.')) : rows.call(this, sql, ...values);
    });
    for (const [table, path] of [
      ['credentials', '/info'],
      ['orders', '/orders'],
      ['fills', '/fills'],
    ]) {
      broken = `FROM ${table}`;
      expect(await outcome(guest.request('GET', path))).toBe('503 unavailable');
    }
  });

  describe('by JWT', () => {
    let provider;
    let server;
    const bearing = async (...args) => withToken(server, await provider.sign(...args));
    beforeEach(async () => {
      provider = await startIdentityProvider();
      server = await start({ config: { auth: { guests: false, jwt: provider.config } } });
    });
    afterEach(() => provider.close());

    it('gives each subject one account, which can have API tokens', async () => {
      const accountOf = async (client) => (await client.get('/info')).session.accountId;
      const first = await bearing();
      const account = await accountOf(first);
      expect(await accountOf(await bearing())).toBe(account);
      expect(await accountOf(await bearing({ sub: 'two' }))).not.toBe(account);
      const { token } = (await first.request('POST', '/tokens', { name: 'bot' })).body;
      expect(await accountOf(withToken(server, token))).toBe(account);
    });

    it('refuses another issuer, audience or key, and a token that is expired, endless or unsigned', async () => {
      const clients = await Promise.all([
        ...[{ iss: 'x' }, { aud: 'x' }, { exp: 1 }, { exp: undefined }, { sub: '' }].map((claims) =>
          bearing(claims),
        ),
        bearing({}, (await generateKeyPair('ES256')).privateKey),
        withToken(server, new UnsecuredJWT({ iss: 'provider', aud: 'desk', sub: 'one', exp: 9e9 }).encode()),
      ]);
      for (const client of clients)
        expect(await outcome(client.request('GET', '/account'))).toBe('401 unauthenticated');
    });

    it('ends a stream when its token expires', async () => {
      const stream = await (await bearing()).socket();
      await stream.next(({ type }) => type === 'heartbeat');
      const closed = once(stream.socket, 'close');
      const later = Date.now() + 601_000;
      spyOn(Date, 'now').and.returnValue(later);
      await expectDismissed(stream);
      await closed;
    });

    it('answers 503 while the keys cannot be fetched', async () => {
      provider.close();
      expect(await outcome((await bearing()).request('GET', '/account'))).toBe('503 unavailable');
    });
  });
});
