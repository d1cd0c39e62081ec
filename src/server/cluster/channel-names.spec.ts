import { setTimeout as sleep } from 'node:timers/promises';
import { outcome, useServers } from '../testing/test-server';
import { useClusterServices } from './testing/use-services';

const markets = Array.from({ length: 50 }, (_, index) => ({
  symbol: `${String(index).padStart(16, 'A')}-${'Q'.repeat(16)}`,
  tickSize: '1',
  lotSize: '1',
}));
const HUNDRED = markets.flatMap(({ symbol }) => [`book:sim:${symbol}`, `trades:sim:${symbol}`]);

describe('The channels that a client names', () => {
  const start = useServers();

  async function expectChecked(server) {
    const bystander = await server.socket(`?channels=${HUNDRED[0]}`);
    await bystander.next();
    const long = 'x'.repeat(4000);
    for (const list of [long, `book:${long}`, `tickers,${long}`, 'x,'.repeat(2000), '€'.repeat(1300)]) {
      const query = `?channels=${encodeURI(list)}`;
      expect(await outcome(server.request('GET', `/stream${query}`))).toBe('400 malformed');
      await expectAsync(server.socket(query)).toBeRejectedWithError(/response: 400/);
    }
    for (const name of ['nothing', '€'.repeat(100), 'a.* >'])
      expect(await outcome(server.request('GET', `/stream?channels=${encodeURI(name)}`))).toBe(
        '404 unknown_channel',
      );

    const socket = await server.socket();
    socket.send({ op: 'subscribe', channels: [long] });
    expect((await socket.next()).problem.detail).toBe(
      "The message is malformed: channels.0: a channel's name must be at most 100 characters.",
    );

    const events = await server.events(`?channels=${HUNDRED.join()}`);
    const seen = [];
    while (seen.length < HUNDRED.length)
      seen.push((await events.next(({ type }) => type === 'snapshot')).channel);
    expect(seen).toEqual(jasmine.arrayWithExactContents(HUNDRED));

    await (await server.guest()).place('buy', '100', '1', { market: `sim:${markets[0].symbol}` });
    expect((await bystander.next(({ data }) => data?.bids.length)).data.bids).toEqual([['100', '1']]);
  }

  it('are checked on a single server', async () => expectChecked(await start({ config: { markets } })));

  describe('on a cluster node', () => {
    const urls = useClusterServices();

    it('are checked, and never cost it its connection to NATS', async () => {
      const node = await start({ ...urls, config: { markets } });
      while (!(await fetch(`${node.url}/readyz`)).ok) await sleep(50);
      await expectChecked(node);
      expect(await (await fetch(`${node.url}/metrics`)).text()).toContain(
        'tickbook_nats_disconnects_total 0',
      );
    });
  });
});
