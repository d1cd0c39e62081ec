import { BlockList, isIP } from 'node:net';
import { unescape } from 'node:querystring';

export type Environment = Readonly<Record<string, string | undefined>>;

/** How a URL is reached. `variable` is the one that decided it. Only `authorization` holds a secret. */
export type Route =
  | { readonly kind: 'direct'; readonly variable?: string }
  | ProxyRoute
  | { readonly kind: 'unusable'; readonly variable: string };

export interface ProxyRoute {
  readonly kind: 'proxy';
  readonly variable: string;
  readonly origin: string;
  readonly authorization?: string;
}

const PLAIN_VARIABLES = ['http_proxy', 'HTTP_PROXY'];
const SECURE_VARIABLES = ['https_proxy', 'HTTPS_PROXY', ...PLAIN_VARIABLES];
const EXEMPTING_VARIABLES = ['no_proxy', 'NO_PROXY'];

/** Reads the proxy variables for one URL. A socket counts as its handshake: `wss` as `https`. */
export function routeTo(target: string, environment: Environment): Route {
  const url = new URL(target);
  const secure = url.protocol === 'https:' || url.protocol === 'wss:';
  const firstSet = (names: readonly string[]): { variable: string; value: string } | undefined =>
    names
      .map((variable) => ({ variable, value: environment[variable]?.trim() ?? '' }))
      .find(({ value }) => value !== '');

  const proxy = firstSet(secure ? SECURE_VARIABLES : PLAIN_VARIABLES);
  if (!proxy) return { kind: 'direct' };
  const exempt = firstSet(EXEMPTING_VARIABLES);
  const [host, port] = [bareHost(url.hostname), url.port || (secure ? '443' : '80')];
  return exempt?.value.split(/[\s,]+/).some((entry) => covers(entry.toLowerCase(), host, port))
    ? { kind: 'direct', variable: exempt.variable }
    : readProxy(proxy.variable, proxy.value);
}

/** For a log or a bug report. */
export function describeRoute(route: Route): string {
  if (route.kind === 'direct') return route.variable ? `direct (${route.variable})` : 'direct';
  if (route.kind === 'unusable') return `no route (${route.variable} is not usable)`;
  return `proxy ${route.origin} (${route.variable}${route.authorization ? ', with credentials' : ''})`;
}

function readProxy(variable: string, value: string): Route {
  const text = /^\w+:\/\//.test(value) ? value : `http://${value}`;
  if (!URL.canParse(text)) return { kind: 'unusable', variable };
  const { protocol, origin, username, password, pathname, search, hash } = new URL(text);
  // After an unescaped `/`, `?` or `#` in a password, its start is taken for the host, and would be shown.
  if (!/^https?:$/.test(protocol) || (pathname + search + hash).includes('@')) {
    return { kind: 'unusable', variable };
  }
  if (username + password === '') return { kind: 'proxy', variable, origin };
  const credentials = Buffer.from(`${unescape(username)}:${unescape(password)}`).toString('base64');
  return { kind: 'proxy', variable, origin, authorization: `Basic ${credentials}` };
}

/** An entry is `*`, a domain with all its subdomains, an address or a CIDR range. It may name a port. */
function covers(entry: string, host: string, port: string): boolean {
  if (entry === '*') return true;
  const [, name = entry, onlyPort = port] = /^(\[.*\]|[^:]*):(\d+)$/.exec(entry) ?? [];
  if (onlyPort !== port) return false;
  if (isIP(host)) return coversAddress(bareHost(name), host);
  const domain = bareHost(name).replace(/^\*?\./, '');
  return host === domain || host.endsWith(`.${domain}`);
}

function coversAddress(range: string, address: string): boolean {
  const [family, allBits] = isIP(address) === 4 ? (['ipv4', 32] as const) : (['ipv6', 128] as const);
  const [, network = '', bits = allBits] = /^([^/]+)(?:\/(\d+))?$/.exec(range) ?? [];
  if (isIP(network) !== isIP(address) || Number(bits) > allBits) return false;
  const list = new BlockList();
  list.addSubnet(network, Number(bits), family);
  return list.check(address, family);
}

/** Without the brackets of an IPv6 address, or the final dot of a name. */
function bareHost(host: string): string {
  return host.replace(/^\[|[\].]$/g, '');
}
