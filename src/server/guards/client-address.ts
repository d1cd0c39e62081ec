import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';

/**
 * What a client's limits are counted by. Each proxy appends its peer to `X-Forwarded-For`, so only the last
 * `proxies` entries can be believed.
 */
export function clientAddress({ headers, socket }: IncomingMessage, proxies: number): string {
  const forwarded = proxies > 0 ? headers['x-forwarded-for']?.toString().split(',').slice(-proxies)[0] : '';
  return (
    networkOf(withoutPort(forwarded?.trim() ?? '')) ?? networkOf(socket.remoteAddress ?? '') ?? 'unknown'
  );
}

function withoutPort(text: string): string {
  return /^\[(.+)\](?::\d+)?$/.exec(text)?.[1] ?? /^([\d.]+):\d+$/.exec(text)?.[1] ?? text;
}

/** An IPv4 address, or an IPv6 address's /64, since one subscriber has all of it. */
export function networkOf(text: string): string | undefined {
  const address = text.replace(/^::ffff:(?=\d+\.)|%.*$/gi, '');
  const version = isIP(address);
  if (version !== 6) return version === 4 ? address : undefined;
  const [head = [], tail = []] = address.split('::').map((part) => part.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  const prefix = groups.slice(0, 4).map((group) => parseInt(group, 16).toString(16));
  return `${prefix.join(':')}::/64`;
}
