import { clientAddress } from './client-address';
import { KEYS_PER_GENERATION, RateLimiter } from './rate-limit';

describe('RateLimiter', () => {
  let now;
  let limit;
  const takeAll = (key) => {
    let taken = 0;
    for (; !limit.refusal(key); taken++) limit.take(key);
    return taken;
  };
  beforeEach(() => {
    now = 0.1;
    limit = new RateLimiter({ perSecond: 3, burst: 30, refusal: 'Slow down.' }, () => now);
  });

  it('allows each key a burst, then the rate, and saves up no more than a burst', () => {
    expect([takeAll('a'), takeAll('b')]).toEqual([30, 30]);
    now += 2000;
    expect(takeAll('a')).toBe(6);
    now += 1e6;
    expect(takeAll('a')).toBe(30);
  });

  it('says how long a debt takes to pay off', () => {
    limit.spend('a', 59);
    expect(limit.refusal('a').retryAfter).toBe(10);
    now += 10_000;
    expect(limit.refusal('a')).toBeUndefined();
  });

  it('forgets old keys instead of growing', () => {
    takeAll('a');
    for (let key = 0; key < KEYS_PER_GENERATION; key++) limit.take(`x${key}`);
    expect(limit.refusal('a')).toBeDefined();
    for (let key = 0; key < KEYS_PER_GENERATION; key++) limit.take(`y${key}`);
    expect(limit.refusal('a')).toBeUndefined();
  });
});

describe('clientAddress', () => {
  for (const [forwarded, proxies, expected] of [
    ['192.0.2.1', 0, '127.0.0.1'],
    ['192.0.2.9, 192.0.2.1', 1, '192.0.2.1'],
    ['192.0.2.9, 192.0.2.1:4000, 192.0.2.2', 2, '192.0.2.1'],
    ['2001:DB8::1', 1, '2001:db8:0:0::/64'],
    ['[2001:db8:0:0:5:6:7:8]:4000', 1, '2001:db8:0:0::/64'],
    ['2001:db8::1:2:3:4:5', 1, '2001:db8:0:1::/64'],
    ['nonsense', 1, '127.0.0.1'],
  ]) {
    it(`counts "${forwarded}" behind ${proxies} proxies as ${expected}`, () => {
      const request = {
        headers: { 'x-forwarded-for': forwarded },
        socket: { remoteAddress: '::ffff:127.0.0.1' },
      };
      expect(clientAddress(request, proxies)).toBe(expected);
    });
  }
});
