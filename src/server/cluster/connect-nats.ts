import { checkServerIdentity, type PeerCertificate } from 'node:tls';
import {
  AuthorizationError,
  connect,
  type NatsConnection,
  type NodeConnectionOptions,
} from '@nats-io/transport-node';
import { isLoopback } from '../platform/loopback';
import { causeOf, errorCode, UserError } from '../platform/user-error';

const UNTRUSTED = /SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER)/;

/** `urls` is comma-separated. No error repeats a URL, since it may hold a password. */
export async function connectNats(urls: string): Promise<NatsConnection> {
  const servers = urls.split(',').map(parseUrl);
  try {
    return await connect({
      servers: servers.map(({ host }) => host),
      ...credentialsOf(servers),
      ...(servers.some(({ protocol }) => protocol === 'tls:') && { tls: tlsFor(servers) }),
      name: 'tickbook',
      timeout: 3000,
      maxReconnectAttempts: -1,
      reconnectTimeWait: 250,
      pingInterval: 2000,
      ignoreAuthErrorAbort: true,
    });
  } catch (error) {
    throw new UserError(`Cannot connect to NATS: ${natsCause(error)}.`);
  }
}

/** A NATS error in plain words, to follow a colon. */
export function natsCause(error: unknown): string {
  if (error instanceof AuthorizationError)
    return 'it refused the user, password or token in the URL (authorization violation)';
  if (UNTRUSTED.test(errorCode(error) ?? ''))
    return `its certificate is not trusted (${causeOf(error)}). Set NODE_EXTRA_CA_CERTS to a private CA's file`;
  return causeOf(error).replace(
    /^server does not support 'tls'$/,
    'the URL asks for TLS, and the server does not offer it',
  );
}

function parseUrl(text: string): URL {
  const url = URL.canParse(text.trim()) ? new URL(text.trim()) : undefined;
  // An @ after the host means that a password was cut short at a character that needed encoding.
  if (url?.host && !`${url.pathname}${url.search}${url.hash}`.includes('@')) return url;
  throw new UserError(
    'Cannot connect to NATS: each URL must look like nats://HOST:PORT or tls://USER:PASSWORD@HOST:PORT, ' +
      'with the password percent-encoded.',
  );
}

function credentialsOf(servers: readonly URL[]): Pick<NodeConnectionOptions, 'user' | 'pass' | 'token'> {
  const url = servers.find(({ username, password }) => username || password);
  if (!url) return {};
  const [user, pass] = [url.username, url.password].map(decodeURIComponent);
  return pass ? { user, pass } : { token: user };
}

/** Given an IP address, the client would check the certificate against "localhost" instead. */
function tlsFor(servers: readonly URL[]): object {
  const hosts = servers.map(({ hostname }) => hostname.replace(/^\[|\]$/g, ''));
  if (hosts.some(isLoopback)) hosts.push('localhost');
  return {
    checkServerIdentity(_name: string, certificate: PeerCertificate): Error | undefined {
      const faults = hosts.map((host) => checkServerIdentity(host, certificate));
      return faults.includes(undefined) ? undefined : faults[0];
    },
  };
}
