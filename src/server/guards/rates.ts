import type { clientLimitKeys } from '../config/access-schema';
import type { Config } from '../config/config-schema';
import { RateLimiter } from './rate-limit';

/** A limit by the second allows this many seconds' worth at once. */
const BURST_SECONDS = 10;

/** Commands are counted by account, `messages` and `snapshotBytes` by socket, and the rest by address. */
export type Rates = Readonly<
  Record<
    | 'commands'
    | 'anonymousCommands'
    | 'requests'
    | 'readBytes'
    | 'messages'
    | 'snapshotBytes'
    | 'guests'
    | 'signIns'
    | 'reports',
    RateLimiter
  >
>;

type LimitKey = keyof typeof clientLimitKeys;

export function createRates(limits: Config['limits']): Rates {
  const rate = (key: LimitKey, seconds: number, burst: number, what: string): RateLimiter =>
    new RateLimiter({
      perSecond: limits[key] / seconds,
      burst,
      refusal: `Too many ${what}: limits.${key} is ${limits[key]}.`,
    });
  const bySecond = (key: LimitKey, what: string): RateLimiter =>
    rate(key, 1, limits[key] * BURST_SECONDS, what);
  return {
    commands: rate('commandsPerSecond', 1, limits.commandBurst, 'commands for this account'),
    anonymousCommands: rate(
      'commandsPerSecond',
      1,
      limits.commandBurst,
      'commands without valid credentials from this address',
    ),
    requests: bySecond('requestsPerSecond', 'requests from this address'),
    readBytes: bySecond('readBytesPerSecond', 'large replies and snapshots for this address'),
    messages: bySecond('messagesPerSecond', 'messages on this socket'),
    snapshotBytes: bySecond('snapshotBytesPerSecond', 'snapshots on this socket'),
    guests: rate('guestsPerHour', 3600, limits.guestsPerHour, 'new guests from this address'),
    signIns: rate('signInsPerMinute', 60, limits.signInsPerMinute, 'password attempts from this address'),
    reports: rate('reportsPerMinute', 60, limits.reportsPerMinute, 'reports from this address'),
  };
}
