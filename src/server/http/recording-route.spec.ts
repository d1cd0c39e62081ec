import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { inChunks, play } from '../../venues/testing/recordings';
import { useTempFolders } from '../testing/temp-folder';
import { useServers } from '../testing/test-server';
import { venuesConfig } from '../venues/testing/mocks';
import { until, useMocks } from '../venues/testing/test-venue';

const urlOf = (server, market, query = '') => `${server.url}/api/v1/markets/${market}/recording${query}`;
const playBody = async (response) => play(inChunks(await response.text()));

describe('Recording over HTTP', () => {
  const mockOf = useMocks();
  const tempFolder = useTempFolders();
  const start = useServers();
  const startOn = async (id, limits = {}) => {
    const mock = await mockOf(id);
    return {
      mock,
      server: await start({ offline: false, config: { venues: venuesConfig({ [id]: mock }), limits } }),
    };
  };

  it('records a local market as a file that verifies, and that can be replayed and recorded again', async () => {
    const server = await start();
    const [maker, taker] = [await server.guest(), await server.guest()];
    await maker.place('buy', '100', '2');
    const response = await fetch(urlOf(server, 'sim:BTC-USD'));
    expect(response.headers.get('content-disposition')).toMatch(
      /^attachment; filename="sim-BTC-USD-\w+\.jsonl"$/,
    );
    await taker.place('sell', '100', '0.5');
    // Shutting down finishes the file.
    const [text] = await Promise.all([response.text(), server.close()]);
    const book = { bids: [['100', '1.5']], asks: [] };
    const { failures, warnings, books, events } = await play(inChunks(text));
    expect([failures, warnings, books['BTC-USD'].snapshot()]).toEqual([[], [], book]);
    expect(events.at(0).kind).toBe('snapshot');
    expect(
      events.filter(({ kind, history }) => kind === 'trades' && !history).flatMap(({ trades }) => trades),
    ).toEqual([jasmine.objectContaining({ side: 'sell', size: '0.5' })]);

    const replay = join(tempFolder(), 'local.jsonl');
    writeFileSync(replay, text);
    const again = await playBody(await fetch(urlOf(await start({ replay }), 'replay:BTC-USD', '?seconds=1')));
    expect([again.failures, again.books['BTC-USD'].snapshot()]).toEqual([[], book]);
  });

  it("records a venue's raw feed on a connection that ends with it", async () => {
    const { mock, server } = await startOn('kraken');
    const response = await fetch(urlOf(server, 'kraken:BTC-USD', '?seconds=1'));
    mock.change('BTC', { bids: '100:7' });
    const { checks, failures, books } = await playBody(response);
    expect([checks, failures, books['BTC/USD'].bids.top()]).toEqual([2, [], [['100', '7']]]);
    await until(() => mock.clients.size === 0);
  });

  it('answers with the cause when the venue refuses', async () => {
    const { mock, server } = await startOn('binance');
    mock.socketFault = { status: 451 };
    const { status, body } = await server.request('GET', '/markets/binance:BTC-USDT/recording');
    expect([status, body.detail]).toEqual([503, jasmine.stringMatching(/HTTP 451/)]);
  });

  it('refuses bad lengths and unknown markets', async () => {
    const server = await start({ config: { limits: { recordingSeconds: 30 } } });
    for (const seconds of ['31', '0', '1.5', 'soon']) {
      const { status, body } = await server.request(
        'GET',
        `/markets/sim:BTC-USD/recording?seconds=${seconds}`,
      );
      expect([status, body.detail]).toEqual([400, jasmine.stringMatching(/from 1 to 30/)]);
    }
    expect((await server.request('GET', '/markets/sim:NO-PE/recording')).status).toBe(404);
  });

  it('makes only so many at once, and frees the place of one that is abandoned', async () => {
    const server = await start({ config: { limits: { recordings: 1 } } });
    const first = await fetch(urlOf(server, 'sim:BTC-USD'));
    expect((await server.request('GET', '/markets/sim:BTC-USD/recording')).status).toBe(429);
    await first.body.cancel();
    await until(async () => (await fetch(urlOf(server, 'sim:BTC-USD'))).ok);
  });

  it('cuts off a reader that takes nothing', async () => {
    const { mock, server } = await startOn('kraken');
    const [response] = await once(get(urlOf(server, 'kraken:BTC-USD')), 'response');
    const frame = JSON.stringify({ channel: 'heartbeat', padding: 'x'.repeat(1_000_000) });
    await until(() => {
      mock.broadcast(frame);
      return mock.clients.size === 0;
    });
    await expectAsync(response.toArray()).toBeRejectedWithError(/aborted/);
  });

  it('has no venue to record, or to contact, when offline', async () => {
    const mock = await mockOf('kraken');
    const server = await start({ config: { venues: venuesConfig({ kraken: mock }) } });
    await server.get('/markets?search=btc');
    expect((await fetch(urlOf(server, 'kraken:BTC-USD'))).ok).toBeFalse();
    expect([mock.requests, mock.handshakes]).toEqual([[], 0]);
  });
});
