import { once } from 'node:events';
import { FakeClock } from '../../exchange/testing/fake-clock';
import { LIVE_VENUE_IDS } from '../../venues/registry/live-protocols';
import { isSubscribed, until, useVenues } from './testing/test-venue';

const HEARTBEATS = {
  kraken: (client) => client.send({ channel: 'heartbeat' }),
  coinbase: (client) => client.publish('heartbeats', {}),
};

describe('Quiet markets', () => {
  const start = useVenues();

  /** Two live markets on one connection, by a fake clock and with the real limits on silence. */
  async function quietPair(id) {
    const clock = new FakeClock();
    const { mock, follow } = await start(id, { clock });
    const markets = [follow('BTC'), follow('ETH')];
    await until(async () => {
      await clock.advance(5);
      return markets.every(({ status }) => status === 'live') && isSubscribed(mock, 'ETH');
    });
    const [client] = mock.clients;
    clearInterval(client.heartbeat);
    const isLive = () => markets.every(({ reasons }) => reasons.length === 0);
    /** Each side has read all that the other sent once a ping has been there and back twice. */
    const settle = async () => {
      for (let trip = 0; trip < 2 && isLive(); trip++) {
        const stop = new AbortController();
        client.socket.ping();
        await Promise.race(['pong', 'close'].map((event) => once(client.socket, event, stop)));
        stop.abort();
      }
    };
    const pass = async (seconds) => {
      for (let passed = 0; passed < seconds && isLive(); passed += 3) {
        HEARTBEATS[id]?.(client);
        await settle();
        await clock.advance(3000);
      }
    };
    return { mock, client, clock, pass, reasons: () => markets.flatMap(({ reasons }) => reasons) };
  }

  for (const id of LIVE_VENUE_IDS) {
    it(`stay live on ${id} through minutes without a change`, async () => {
      const { mock, pass, reasons } = await quietPair(id);
      const sent = mock.messages.length;
      await pass(180);
      expect([reasons(), mock.handshakes, mock.refused]).toEqual([[], 1, []]);
      expect(mock.messages.length - sent).toBeLessThanOrEqual(9);
    });

    it(`go stale on ${id} when only pings are answered`, async () => {
      const { mock, pass, reasons } = await quietPair(id);
      mock.hang();
      await pass(66);
      expect(reasons()).toEqual(Array(2).fill(jasmine.stringMatching(/has gone silent/)));
    });

    it(`go stale on ${id} within seconds when the link is dead`, async () => {
      const { mock, clock, reasons } = await quietPair(id);
      mock.fallSilent();
      await clock.advance(12_000);
      expect(reasons()).toContain(jasmine.stringMatching(/has gone silent/));
    });
  }

  it('go stale when Binance no longer lists their streams', async () => {
    const { client, pass, reasons } = await quietPair('binance');
    client.topics.clear();
    await pass(30);
    expect(reasons()).toContain('Binance has dropped the subscriptions.');
  });

  it('stay live when Binance answers the probe with an error', async () => {
    const { mock, pass, reasons } = await quietPair('binance');
    mock.hear = (client, { id }) => client.send({ error: { code: 2, msg: 'Invalid request' }, id });
    await pass(90);
    expect(reasons()).toEqual([]);
  });
});
