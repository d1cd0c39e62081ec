import { errorCode } from '../platform/user-error';

/** A regional block or a firewall does not lift in seconds. */
const BLOCKED_MS = 15 * 60_000;
/** For a 429 or a 418 that does not say how long. Binance's shortest ban is two minutes. */
export const THROTTLED_MS = 30_000;
const BANNED_MS = 120_000;
/** Binance's longest ban. */
const LONGEST_WAIT_MS = 3 * 86_400_000;

const NETWORK_CAUSES: Record<string, string> = {
  EAI_AGAIN: 'its name could not be looked up',
  ECONNREFUSED: 'the connection was refused',
  ECONNRESET: 'the connection was cut',
  EHOSTUNREACH: 'there is no route to it',
  ENETUNREACH: 'there is no network',
  ENOTFOUND: 'its name could not be looked up',
  ETIMEDOUT: 'it did not answer in time',
  UND_ERR_CONNECT_TIMEOUT: 'it did not answer in time',
  UND_ERR_SOCKET: 'the connection was cut',
};

/** Trouble with a venue. The message is written for a trader. */
export class VenueError extends Error {
  override readonly name = 'VenueError';

  /** `waitMs` is how long the venue must be left alone. */
  constructor(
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
  switch (status) {
    case 451:
      return new VenueError(`${venue} is not available in this server's region (HTTP 451).`, BLOCKED_MS);
    case 403:
      return new VenueError(`${venue} or a firewall is blocking this server (HTTP 403).`, BLOCKED_MS);
    case 429:
      return new VenueError(`${venue} is limiting this server's requests (HTTP 429).`, asked ?? THROTTLED_MS);
    case 418:
      return new VenueError(`${venue} has banned this server for a while (HTTP 418).`, asked ?? BANNED_MS);
    default:
      return new VenueError(`${venue} answered with an error (HTTP ${status}).`, asked);
  }
}

export function unreachable(venue: string, error: unknown, waitMs = 0): VenueError {
  // `fetch` wraps the system's error in one of its own.
  const root = error instanceof Error && error.cause instanceof Error ? error.cause : error;
  const cause =
    NETWORK_CAUSES[errorCode(root) ?? ''] ?? (root instanceof Error ? root.message : String(root));
  return new VenueError(`${venue} cannot be reached: ${cause}. Check the server's network.`, waitMs);
}

/** The header holds seconds or a date. */
function readRetryAfter(header: string | undefined, now: number): number | undefined {
  if (header === undefined) return undefined;
  const ms = /^\d+(\.\d+)?$/.test(header.trim()) ? Number(header) * 1000 : Date.parse(header) - now;
  return Number.isNaN(ms) ? undefined : Math.min(Math.max(0, ms), LONGEST_WAIT_MS);
}
