import type { IncomingHttpHeaders } from 'node:http';
import { refuse } from '../../protocol/problem';
import type { Config } from '../config/config-schema';
import { isLoopback } from '../platform/loopback';

type Site = Pick<Config, 'allowedHosts' | 'trustProxy'>;

/** For a loopback bind. Any site can point its own name at 127.0.0.1, but the name then shows in `Host`. */
export function checkHost({ host }: IncomingHttpHeaders, site: Site): void {
  if (host === undefined) return;
  const name = nameOf(host.toLowerCase());
  if (isLoopback(name) || name.endsWith('.localhost') || isListed(host.toLowerCase(), site)) return;
  refuse(
    'forbidden',
    `This server does not answer to ${quoted(host)}. Add it to allowedHosts in the config file.`,
  );
}

/** For writes and sockets, to which a browser adds the cookie whichever page asks. Programs send no `Origin`. */
export function checkOrigin(headers: IncomingHttpHeaders, site: Site): void {
  const { origin } = headers;
  if (origin === undefined) return;
  if (URL.canParse(origin)) {
    const { host, protocol } = new URL(origin);
    const own = [headers.host, site.trustProxy > 0 ? headers['x-forwarded-host']?.toString() : undefined];
    const withPort = `${host}:${protocol === 'https:' ? 443 : 80}`;
    if (own.some((name) => [host, withPort].includes(name?.toLowerCase() ?? ' ')) || isListed(host, site))
      return;
  }
  refuse(
    'forbidden',
    `A page at ${quoted(origin)} may not use this server. If it is yours, add its host to allowedHosts in the config file.`,
  );
}

function isListed(host: string, { allowedHosts }: Site): boolean {
  return allowedHosts.includes(host) || allowedHosts.includes(nameOf(host));
}

function nameOf(host: string): string {
  return host.replace(/:\d+$/, '');
}

function quoted(text: string): string {
  return JSON.stringify(text.slice(0, 100));
}
