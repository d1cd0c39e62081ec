import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { pino } from 'pino';
import { MARKET, placing } from '../../exchange/testing/test-exchange';
import { runCli } from '../cli/program';
import { expectVersion1Data, installVersion1 } from '../storage/testing/version-1';
import { useTempFolders } from '../testing/temp-folder';
import { useServers, withToken } from '../testing/test-server';
import { venuesConfig } from '../venues/testing/mocks';
import { useMocks } from '../venues/testing/test-venue';
import { NatsBus } from './bus';
import { useClusterServices } from './testing/use-services';

const like = jasmine.objectContaining;

describe('A cluster', () => {
  const mockOf = useMocks();
  const urls = useClusterServices();
  const start = useServers();
  const tempFolder = useTempFolders();
  const node = async (options = {}) => {
    const server = await start({ ...urls, ...options });
    while (!(await fetch(`${server.url}/readyz`)).ok) await sleep(50);
    return server;
  };

  it('serves one exchange from any node, with one memory of commands and one numbering of frames', async () => {
    const [first, second] = [await node(), await node()];
    const here = await first.guest();
    const there = withToken(second, here.token);
    const command = { id: randomUUID(), ...placing('sell', '100', '2') };
    const [account, book] = [
      await there.socket('?channels=account'),
      await first.socket(`?channels=book:${MARKET}`),
    ];
    await account.next();
    const { epoch, seq } = await book.next();
    await (await second.socket(`?channels=book:${MARKET}`)).next();

    const replies = await Promise.all([here.send(command), there.send(command)]);
    expect(replies[0].body).toEqual(replies[1].body);
    expect((await account.next()).data.orders).toEqual([replies[0].body.order]);
    const resumed = await second.socket(`?channels=book:${MARKET}&resume=${epoch}.${seq}`);
    expect(await resumed.next(({ data }) => data)).toEqual(
      like({ type: 'update', prevSeq: seq, data: like({ asks: [['100', '2']] }) }),
    );
    expect((await second.request('GET', '/stream?channels=account')).status).toBe(401);
  });

  it('stores a sell that takes 300 icebergs of 1,000 slices, and keeps its leader', async () => {
    const [, other] = [await node(), await node()];
    const [maker, taker] = [await other.guest(), await other.guest()];
    const snapshot = async () => (await other.socket(`?channels=book:${MARKET}`)).next();
    const { epoch } = await snapshot();
    const send = (who, ...order) => who.send({ id: randomUUID(), ...placing(...order) });
    for (let count = 0; count < 300; count++)
      await send(maker, 'buy', '99', '0.1', { displaySize: '0.0001' });

    expect((await send(taker, 'sell', '99', '30')).body.order.status).toBe('filled');
    expect((await taker.get('/fills?limit=1000')).fills.length).toBe(300);
    expect((await snapshot()).epoch).toBe(epoch);
  });

  it('hands over when its leader stops, and keeps its streams open', async () => {
    const [leader, other] = [await node(), await node()];
    const guest = await other.guest();
    await guest.place('buy', '100', '1');
    const book = await other.socket(`?channels=book:${MARKET}`);
    const before = await book.next();
    await leader.close();
    const after = await book.next(({ epoch, data }) => data?.status === 'live' && epoch !== before.epoch);
    expect(after.data.bids).toEqual([['100', '1']]);
    expect((await guest.place('buy', '99', '1')).status).toBe('working');
  });

  it("ends a revoked token's streams on every node", async () => {
    const [first, second] = [await node(), await node()];
    const owner = await first.guest();
    const { id, token } = (await owner.request('POST', '/tokens', { name: 'bot' })).body;
    const stream = await withToken(second, token).socket('?channels=account');
    await stream.next();
    const closed = once(stream.socket, 'close');
    await owner.request('DELETE', `/tokens/${id}`);
    await closed;
    expect((await withToken(second, token).request('GET', '/account')).status).toBe(401);
  });

  it('connects to a venue once for all its nodes', async () => {
    const mock = await mockOf('kraken');
    const options = { offline: false, config: { venues: venuesConfig({ kraken: mock }) } };
    const nodes = [await node(options), await node(options)];
    for (const each of nodes)
      await (await each.socket('?channels=book:kraken:BTC-USD')).next(({ data }) => data?.status === 'live');
    expect(mock.handshakes).toBe(1);
  });

  it("gives every node a venue's 24-hour figures, and its cursor for candles", async () => {
    const mock = await mockOf('binance');
    mock.markets.get('BTC').pastTrades = Array.from({ length: 30 }, (_, n) => Date.now() - (30 - n) * 2e8);
    const options = { offline: false, config: { venues: venuesConfig({ binance: mock }) } };
    for (const each of [await node(options), await node(options)]) {
      const socket = await each.socket('?channels=book:binance:BTC-USDT,tickers');
      const stated = ({ data }) => data?.tickers?.find(({ statsSource }) => statsSource === 'venue');
      expect(stated(await socket.next(stated))).toEqual(like({ high: '120', low: '80', volume: '5000' }));
      const { body } = await each.request('GET', '/markets/binance:BTC-USDT/candles');
      expect(body.nextBefore).toBeLessThanOrEqual(body.candles[0].time);
    }
  });

  it('carries a message larger than NATS allows', async () => {
    const bus = await NatsBus.open(urls.nats, 'test', pino({ level: 'silent' }));
    const json = JSON.stringify('é'.repeat(1_500_000));
    const received = new Promise((resolve) => bus.subscribe('big', resolve));
    bus.publish('big', json);
    expect((await received) === json).toBeTrue();
    await bus.close();
  });

  it('takes over a SQLite installation whole, and only into an empty database', async () => {
    const [log, error] = [spyOn(console, 'log'), spyOn(console, 'error')];
    const tickbook = (...args) => runCli(['node', 'tickbook', ...args, '--database', urls.database]);
    const data = installVersion1(tempFolder());
    expect(await tickbook('migrate', '--data', data)).toBe(0);
    expect(await tickbook('migrate', '--data', data)).toBe(1);
    expect(error).toHaveBeenCalledOnceWith(jasmine.stringContaining('already holds data'));
    await expectVersion1Data(await node());
    expect(await tickbook('audit')).toBe(0);
    expect(log).toHaveBeenCalledWith(jasmine.stringContaining('Checked 3 accounts'));
  });
});
