import { useServers, apiClient, outcome } from '../testing/test-server';
import { venuesConfig } from '../venues/testing/mocks';
import { until, useMocks } from '../venues/testing/test-venue';
import { useClusterServices } from './testing/use-services';

describe("An address's share of the live markets, in a cluster", () => {
  const mockOf = useMocks();
  const urls = useClusterServices();
  const start = useServers();

  it('counts over all nodes, and outlasts a change of leader', async () => {
    const config = {
      venues: venuesConfig({ kraken: await mockOf('kraken') }),
      limits: { venueMarkets: 2 },
      trustProxy: 1,
    };
    const ready = ({ url }) => until(async () => (await fetch(`${url}/readyz`)).ok);
    const node = async () => {
      const server = await start({ ...urls, offline: false, config });
      return ready(server).then(() => server);
    };
    const [leader, second] = [await node(), await node()];
    const from = ({ url }, address) => apiClient(url, { 'x-forwarded-for': address });
    const watch = async (client, base) => (await client.socket(`?channels=book:kraken:${base}-USD`)).next();

    expect((await watch(from(second, '192.0.2.1'), 'BTC')).type).toBe('snapshot');
    const greedy = from(leader, '192.0.2.1');
    expect((await watch(greedy, 'ETH')).problem.detail).toContain('limits.venueMarketsPerAddress is 1');
    expect(await outcome(greedy.request('GET', '/markets/kraken:ETH-USD/book'))).toBe('429 too_many_markets');
    expect((await watch(from(leader, '192.0.2.2'), 'ETH')).type).toBe('snapshot');

    await leader.close();
    const poll = () => outcome(from(second, '192.0.2.1').request('GET', '/markets/kraken:ETH-USD/book'));
    await until(async () => (await poll()) === '429 too_many_markets');
  });
});
