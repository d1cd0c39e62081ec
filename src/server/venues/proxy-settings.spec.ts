import { describeRoute, routeTo } from './proxy-settings';

const way = (url, environment) => describeRoute(routeTo(url, environment));

describe('The proxy variables', () => {
  it('choose by scheme, with a socket like its handshake', () => {
    const both = { HTTPS_PROXY: 'http://secure:1', HTTP_PROXY: 'plain:2' };
    expect(['https', 'wss', 'http', 'ws'].map((scheme) => way(`${scheme}://venue.test`, both))).toEqual([
      'proxy http://secure:1 (HTTPS_PROXY)',
      'proxy http://secure:1 (HTTPS_PROXY)',
      'proxy http://plain:2 (HTTP_PROXY)',
      'proxy http://plain:2 (HTTP_PROXY)',
    ]);
    expect(way('wss://venue.test', { HTTP_PROXY: 'plain:2' })).toBe('proxy http://plain:2 (HTTP_PROXY)');
    expect(way('ws://venue.test', { HTTPS_PROXY: 'secure:1' })).toBe('direct');
  });

  it('put lower case first, and pass over one that is empty', () => {
    expect(routeTo('https://venue.test', { https_proxy: 'a:1', HTTPS_PROXY: 'b:1' }).origin).toBe(
      'http://a:1',
    );
    expect(routeTo('https://venue.test', { https_proxy: ' ', HTTPS_PROXY: 'b:1' }).origin).toBe('http://b:1');
  });

  for (const [host, exempting, others] of [
    [
      'api.venue.test',
      [
        '*',
        'venue.test',
        '.venue.test',
        '*.venue.test',
        'a, API.Venue.Test',
        'venue.test:443',
        'venue.test.',
      ],
      ['nue.test', 'venue.test:80', 'ws.venue.test', ',', '.'],
    ],
    [
      '10.1.2.3:8443',
      ['10.1.2.3', '10.0.0.0/8', '10.1.2.3:8443'],
      ['2.3', '10.2.0.0/16', '10.0.0.0/99', '::1'],
    ],
    ['[::1]:8443', ['::1', '[::1]', '[::1]:8443', '::/64'], ['[::1]:1', '::2', '127.0.0.1']],
  ]) {
    it(`exempt ${host} only where NO_PROXY covers it`, () => {
      const exempts = (NO_PROXY) =>
        routeTo(`https://${host}`, { HTTPS_PROXY: 'p:1', NO_PROXY }).kind === 'direct';
      expect([...exempting, ...others].filter(exempts)).toEqual(exempting);
    });
  }

  it('decode credentials, and never describe them', () => {
    const route = routeTo('https://venue.test', { HTTPS_PROXY: 'https://me:p%40ss%@proxy:3128/' });
    expect(atob(route.authorization.slice('Basic '.length))).toBe('me:p@ss%');
    expect(describeRoute(route)).toBe('proxy https://proxy:3128 (HTTPS_PROXY, with credentials)');
  });

  it('quote nothing of a value that cannot be used', () => {
    for (const HTTPS_PROXY of [
      'socks5://me:secret@proxy',
      'http://me:123/secret@proxy',
      'me:sec#ret@proxy',
    ]) {
      expect(way('https://venue.test', { HTTPS_PROXY })).toBe('no route (HTTPS_PROXY is not usable)');
    }
  });
});
