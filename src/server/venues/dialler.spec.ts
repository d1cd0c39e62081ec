import { VERSION } from '../platform/installation';
import { useProxies } from './testing/mock-proxy';
import { until, useVenues } from './testing/test-venue';
import { unreachable } from './venue-error';

describe('The way to a venue', () => {
  const start = useVenues();
  const startProxy = useProxies();

  /** What REST and the socket each report. */
  async function troubleWith(environment, options) {
    const { mock, venue, follow } = await start('kraken', { environment, ...options });
    const btc = follow('BTC');
    const { cause } = await venue.instruments().then(fail, (error) => error);
    await until(() => btc.status === 'stale');
    btc.stop();
    expect([btc.reasons[0], mock.requests, mock.handshakes]).toEqual([cause.message, [], 0]);
    return `${cause.kind}: ${cause.message}`;
  }

  it('names Tickbook in requests and handshakes', async () => {
    const { mock, live } = await start('binance');
    await live('BTC');
    expect([...mock.userAgents]).toEqual([`Tickbook/${VERSION}`]);
  });

  it('takes requests and sockets through the proxy, with its credentials', async () => {
    const proxy = await startProxy();
    const { mock, live } = await start('binance', { environment: { http_proxy: `me:secret@${proxy.host}` } });
    expect((await live('BTC')).bids).toBe('100:1');
    const tunnel = { target: new URL(mock.config.restUrl).host, authorization: `Basic ${btoa('me:secret')}` };
    expect(proxy.tunnels).toEqual([tunnel, tunnel]);
    expect([...mock.userAgents]).toEqual([`Tickbook/${VERSION}`]);
  });

  it('goes round the proxy for a host in NO_PROXY', async () => {
    const proxy = await startProxy();
    const { live } = await start('binance', {
      environment: { HTTP_PROXY: proxy.host, NO_PROXY: '127.0.0.1' },
    });
    await live('BTC');
    expect(proxy.tunnels).toEqual([]);
  });

  for (const [fault, words] of [
    [407, 'wants valid credentials (HTTP 407)'],
    [403, 'refused the tunnel (HTTP 403)'],
    ['cut', 'failed ('],
  ]) {
    it(`blames the proxy and not the venue for a ${fault}`, async () => {
      const proxy = Object.assign(await startProxy(), { fault });
      const trouble = await troubleWith({ HTTP_PROXY: `me:secret@${proxy.host}` });
      expect(trouble).toContain(`proxy: Kraken cannot be reached: the proxy in HTTP_PROXY ${words}`);
      expect(trouble).not.toContain('secret');
    });
  }

  it('gives up a proxy that never answers, and leaves no connection to it', async () => {
    const proxy = Object.assign(await startProxy(), { fault: 'hang' });
    const trouble = await troubleWith({ HTTP_PROXY: proxy.host }, { timings: { answerMs: 30 } });
    expect(trouble).toMatch(/^proxy: .*did not answer in time/);
    await until(() => proxy.sockets.size === 0);
  });

  it('does not go direct when the proxy is of a kind that it cannot use', async () => {
    expect(await troubleWith({ HTTP_PROXY: 'socks5://127.0.0.1:1' })).toMatch(/^proxy: .*not an http/);
  });

  it("tells the system's errors apart", () => {
    const kindOf = (code) => unreachable('Venue', Object.assign(new Error('failed'), { code })).kind;
    expect(
      ['ENOTFOUND', 'ECONNREFUSED', 'SELF_SIGNED_CERT_IN_CHAIN', 'EPROTO', 'EOTHER'].map(kindOf),
    ).toEqual(['dns', 'connection_refused', 'tls', 'tls', 'network']);
  });
});
