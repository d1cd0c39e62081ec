import type { Agent, ClientRequest } from 'node:http';
import type { Socket } from 'node:net';
import { HttpsProxyAgent } from 'https-proxy-agent';
import { VERSION } from '../platform/installation';
import { type Environment, type ProxyRoute, type Route, routeTo } from './proxy-settings';
import type { Timings } from './timings';
import { describeNetworkError, VenueError } from './venue-error';

/** Venues' firewalls turn away requests that have none. */
const USER_AGENT = `Tickbook/${VERSION}`;

export interface DialOptions {
  readonly agent?: Agent;
  readonly headers: Readonly<Record<string, string>>;
}

/** The way to one venue, for requests and handshakes alike: direct, or through the environment's proxy. */
export class Dialler {
  constructor(
    private readonly venue: string,
    private readonly environment: Environment,
    private readonly timings: Timings,
  ) {}

  routeTo(url: string): Route {
    return routeTo(url, this.environment);
  }

  /** The options for one connection. `signal` closes its tunnel, even one that is not open yet. */
  options(url: string, signal: AbortSignal): DialOptions {
    const route = this.routeTo(url);
    const headers = { 'user-agent': USER_AGENT };
    if (route.kind === 'direct') return { headers };
    const blame = (clause: string): VenueError =>
      new VenueError('proxy', `${this.venue} cannot be reached: the proxy in ${route.variable} ${clause}.`);
    return { headers, agent: new Tunnel(route, signal, this.timings.answerMs, blame) };
  }
}

/** One CONNECT tunnel. Its failures name the proxy, whose 403 would otherwise pass for the venue's. */
class Tunnel extends HttpsProxyAgent<string> {
  private readonly abandon = new AbortController();

  constructor(
    private readonly route: Exclude<Route, { kind: 'direct' }>,
    signal: AbortSignal,
    private readonly answerMs: number,
    private readonly blame: (clause: string) => VenueError,
  ) {
    // The library's debug log prints this URL, so the credentials go by header.
    super(route.kind === 'proxy' ? route.origin : 'http://unusable', {
      headers: route.kind === 'proxy' ? headersFor(route) : {},
    });
    this.connectOpts.signal = this.abandon.signal;
    signal.addEventListener('abort', () => this.abandon.abort(), { once: true });
  }

  override async connect(
    request: ClientRequest,
    options: Parameters<HttpsProxyAgent<string>['connect']>[1],
  ): Promise<Socket> {
    // Going direct instead could send traffic where its owner has forbidden it.
    if (this.route.kind === 'unusable') throw this.blame('is not an http:// or https:// URL');
    let status = 0;
    request.once('proxyConnect', ({ statusCode }: { statusCode: number }) => (status = statusCode));
    // A request's own timeout starts only once it has a socket.
    const deadline = setTimeout(() => this.abandon.abort(), this.answerMs);
    const socket = await super
      .connect(request, options)
      .catch((error: unknown) => {
        throw this.blame(`failed (${describeNetworkError(error).clause})`);
      })
      .finally(() => clearTimeout(deadline));
    if (status === 200) return socket;
    socket.destroy();
    throw this.blame(
      status === 407 ? 'wants valid credentials (HTTP 407)' : `refused the tunnel (HTTP ${status})`,
    );
  }
}

function headersFor({ authorization }: ProxyRoute): Record<string, string> {
  return { 'User-Agent': USER_AGENT, ...(authorization && { 'Proxy-Authorization': authorization }) };
}
