import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MARKET, placing } from '../../exchange/testing/test-exchange';
import { accountSchema, fillPageSchema, orderPageSchema } from '../../protocol/account';
import { bookReplySchema, candleListSchema, marketListSchema, tradePageSchema } from '../../protocol/markets';
import { useTempFolders } from '../testing/temp-folder';
import { apiClient, useServers } from '../testing/test-server';
import { venuesConfig } from '../venues/testing/mocks';

const like = jasmine.objectContaining;

describe('The HTTP API', () => {
  const start = useServers();
  const tempFolder = useTempFolders();

  it('makes a guest that a cookie or a token opens, also after a restart', async () => {
    let server = await start();
    const { body, headers } = await server.request('POST', '/sessions', {});
    expect(headers.get('set-cookie')).toContain('HttpOnly');
    const byToken = { authorization: `Bearer ${body.token}` };
    const order = await apiClient(server.url, byToken).place('buy', '100', '1');
    await server.close();

    server = await start({ data: server.data });
    const byCookie = apiClient(server.url, { cookie: headers.get('set-cookie').split(';')[0] });
    expect((await byCookie.get('/info')).session).toEqual({ accountId: body.accountId });
    expect(await byCookie.get('/orders?status=open')).toEqual({ orders: [order], next: null });
  });

  it('answers in the shapes that the schemas describe', async () => {
    const guest = await (await start({ config: { simRate: 100 } })).guest();
    await guest.place('buy', null, '0.01');
    const routes = {
      '/markets': marketListSchema,
      [`/markets/${MARKET}/book?depth=5`]: bookReplySchema,
      [`/markets/${encodeURIComponent(MARKET)}/trades`]: tradePageSchema,
      [`/markets/${MARKET}/candles?interval=5m`]: candleListSchema,
      '/orders': orderPageSchema,
      '/fills': fillPageSchema,
      '/account': accountSchema,
    };
    for (const [path, schema] of Object.entries(routes)) {
      const body = await guest.get(path);
      expect(schema.parse(body)).withContext(path).toEqual(body);
    }
    expect((await guest.get('/markets?search=btc%2Fusd')).markets).toEqual([
      like({ id: MARKET, tickSize: '0.01', lotSize: '0.0001' }),
    ]);
  });

  it('gives every error as a problem with a code and a cause', async () => {
    const server = await start();
    const guest = await server.guest();
    const id = randomUUID();
    await guest.send({ id, ...placing('buy', '1', '1') });
    const cases = [
      [guest.request('POST', '/commands', '{"id":'), 400, 'malformed', 'JSON'],
      [
        guest.request('POST', '/commands', '{}', { 'content-type': 'text/plain' }),
        400,
        'malformed',
        'application/json',
      ],
      [guest.send({ ...placing('buy', '1', '1'), id: 'one' }), 400, 'malformed', 'UUID'],
      [guest.request('GET', '/fills?cursor=x'), 400, 'malformed', 'cursor'],
      [guest.request('GET', '/markets/%zz/book'), 400, 'malformed', 'url'],
      [server.request('GET', '/account'), 401, 'unauthenticated', 'token'],
      [
        guest.request('GET', '/account', undefined, { 'tickbook-account': 'other' }),
        403,
        'account_mismatch',
        'account',
      ],
      [server.request('GET', '/markets/sim:NO-NE/book'), 404, 'unknown_market', 'sim:NO-NE'],
      [server.request('GET', '/nothing'), 404, 'not_found', '/nothing'],
      [guest.send({ id, ...placing('buy', '1', '2') }), 409, 'id_conflict', id],
      [guest.send({ padding: 'x'.repeat(20_000) }), 413, 'too_large', '16384'],
      [guest.send(placing('buy', '1.001', '1')), 422, 'invalid_price', 'tick'],
    ];
    for (const [call, status, code, cause] of cases) {
      const response = await call;
      expect(response.status).toBe(status);
      expect(response.headers.get('content-type')).toContain('application/problem+json');
      expect(response.body).toEqual(like({ status, code, detail: jasmine.stringContaining(cause) }));
    }
  });

  it("serves the app's page for its routes, and 404 for a missing file", async () => {
    const app = tempFolder();
    writeFileSync(join(app, 'index.html'), '<base href="/">the page');
    const { url } = await start({ app });
    for (const path of ['/', `/trade/${MARKET}`])
      expect(await (await fetch(url + path)).text()).toContain('the page');
    expect((await fetch(`${url}/main-OLD.js`)).status).toBe(404);
    expect((await fetch(`${url}/readyz`)).status).toBe(200);
  });

  it('explains that it is offline to whoever asks for a live market', async () => {
    const server = await start();
    const reason = jasmine.stringContaining('--offline');
    expect(await server.get('/markets/kraken:BTC-USD')).toEqual(like({ status: 503, detail: reason }));
    expect((await server.get('/markets?search=btc')).unavailable).toContain({ venue: 'kraken', reason });
  });

  it('says which venues are off, and why, when it is asked about them', async () => {
    const statusOf = async (server) => (await server.get('/markets?venues=true')).venues;
    const allOff = (cause) =>
      ['kraken', 'coinbase', 'binance', 'binanceus'].map((venue) => ({
        venue,
        state: 'off',
        reason: jasmine.stringContaining(cause),
      }));
    expect(await statusOf(await start())).toEqual(allOff('--offline'));
    const disabled = await start({ offline: false, config: { venues: venuesConfig({}) } });
    expect(await statusOf(disabled)).toEqual(allOff('config file'));
    expect((await disabled.get('/markets?search=xbt')).markets[0].id).toBe(MARKET);
  });

  it('says so when the port is taken, and lets go of the data folder', async () => {
    const data = tempFolder();
    const port = Number(new URL((await start()).url).port);
    await expectAsync(start({ port, data })).toBeRejectedWithError(/already in use/);
    await expectAsync(start({ data })).toBeResolved();
  });
});
