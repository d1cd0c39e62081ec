import { errorCode } from '../platform/user-error';

/** A regional block or a firewall does not lift in seconds. */
const BLOCKED_MS = 15 * 60_000;
/** For a 429 or a 418 that does not say how long. Binance's shortest ban is two minutes. */
export const THROTTLED_MS = 30_000;
const BANNED_MS = 120_000;
/** Binance's longest ban. */
const LONGEST_WAIT_MS = 3 * 86_400_000;

/** What sort of trouble it is. `tickbook doctor` prints these names, and has a remedy for each. */
export type TroubleKind =
  | 'dns'
  | 'connection_refused'
  | 'network'
  | 'timeout'
  | 'tls'
  | 'proxy'
  | 'region_blocked'
  | 'firewall'
  | 'rate_limited'
  | 'venue_down'
  | 'request_refused'
  | 'bad_reply'
  | 'disconnected'
  | 'silence'
  | 'check_failed'
  | 'internal';

interface NetworkCause {
  readonly kind: TroubleKind;
  readonly clause: string;
}

const NOT_FOUND: NetworkCause = { kind: 'dns', clause: 'its name could not be looked up' };
const LATE: NetworkCause = { kind: 'timeout', clause: 'it did not answer in time' };
const NETWORK_CAUSES: Record<string, NetworkCause> = {
  ABORT_ERR: LATE,
  EAI_AGAIN: NOT_FOUND,
  EAI_FAIL: NOT_FOUND,
  ECONNREFUSED: { kind: 'connection_refused', clause: 'the connection was refused' },
  ECONNRESET: { kind: 'disconnected', clause: 'the connection was cut' },
  EHOSTUNREACH: { kind: 'network', clause: 'there is no route to it' },
  ENETUNREACH: { kind: 'network', clause: 'there is no network' },
  ENOTFOUND: NOT_FOUND,
  ETIMEDOUT: LATE,
};

/** Trouble with a venue. The message is written for a trader. */
export class VenueError extends Error {
  override readonly name = 'VenueError';

  /** `waitMs` is how long the venue must be left alone. */
  constructor(
    readonly kind: TroubleKind,
    message: string,
    readonly waitMs = 0,
  ) {
    super(message);
  }
}

/** A request or a socket's handshake was answered with an error status. */
export function refusal(
  venue: string,
  status: number,
  retryAfter: string | undefined,
  now: number,
): VenueError {
  const asked = readRetryAfter(retryAfter, now);
  const error = (kind: TroubleKind, words: string, waitMs?: number): VenueError =>
    new VenueError(kind, `${venue} ${words} (HTTP ${status}).`, waitMs);
  switch (status) {
    case 451:
      return error('region_blocked', "is not available in this server's region", BLOCKED_MS);
    case 403:
      return error('firewall', 'or a firewall is blocking this server', BLOCKED_MS);
    case 429:
      return error('rate_limited', "is limiting this server's requests", asked ?? THROTTLED_MS);
    case 418:
      return error('rate_limited', 'has banned this server for a while', asked ?? BANNED_MS);
    default:
      return error(status >= 500 ? 'venue_down' : 'request_refused', 'answered with an error', asked);
  }
}

/** A connection could not be made, or broke. */
export function unreachable(venue: string, error: unknown, waitMs = 0): VenueError {
  if (error instanceof VenueError) return new VenueError(error.kind, error.message, waitMs);
  const { kind, clause } = describeNetworkError(error);
  return new VenueError(kind, `${venue} cannot be reached: ${clause}. Check the server's network.`, waitMs);
}

export function describeNetworkError(error: unknown): NetworkCause {
  const code = errorCode(error) ?? '';
  const message = error instanceof Error ? error.message : String(error);
  if (/CERT|^UNABLE_TO_|^INVALID_CA$/.test(code)) {
    return { kind: 'tls', clause: `its certificate is not trusted (${code})` };
  }
  if (/^ERR_(SSL|TLS)_|^EPROTO$/.test(code)) return { kind: 'tls', clause: 'the TLS handshake failed' };
  // The handshake timeout of `ws` has no code.
  if (message.includes('timed out')) return LATE;
  return NETWORK_CAUSES[code] ?? { kind: 'network', clause: message };
}

/** The header holds seconds or a date. */
function readRetryAfter(header: string | undefined, now: number): number | undefined {
  if (header === undefined) return undefined;
  const ms = /^\d+(\.\d+)?$/.test(header.trim()) ? Number(header) * 1000 : Date.parse(header) - now;
  return Number.isNaN(ms) ? undefined : Math.min(Math.max(0, ms), LONGEST_WAIT_MS);
}
