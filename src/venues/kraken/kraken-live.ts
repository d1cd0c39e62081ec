import type { JsonObject } from '../json';
import type { LiveProtocol, ConnectionNotice, VenueSettings } from '../live/protocol';
import { parseIfHinted, venueReason } from '../live/replies';
import { kraken } from './kraken';
import { krakenCandles, krakenDay, readAssetPairs, readBodyError } from './kraken-rest';

/** The levels a side that can be subscribed to. */
export const KRAKEN_DEPTHS = [10, 25, 100, 500, 1000] as const;
const DEFAULT_DEPTH = 500;
/** Kraken asks for this much between attempts after maintenance. */
const RESTART_MS = 5000;

export function krakenLive({
  socketUrl = 'wss://ws.kraken.com/v2',
  restUrl = 'https://api.kraken.com/0/public',
  depth = DEFAULT_DEPTH,
}: VenueSettings): LiveProtocol {
  const book = (method: string, symbol: readonly string[]): object => ({
    method,
    params: { channel: 'book', symbol, depth },
  });
  return {
    venue: kraken,
    socketUrl,
    restUrl,
    decoderOptions: { depth },
    limits: {
      marketsPerConnection: 50,
      // About 150 in ten minutes earns a ban.
      connections: { burst: 10, perSecond: 0.15 },
      messages: { burst: 10, perSecond: 5 },
      requests: { burst: 3, perSecond: 1 },
      // A quiet connection has a heartbeat each second.
      silenceMs: 6000,
    },
    instruments: { request: { path: '/AssetPairs', weight: 1 }, read: readAssetPairs },
    candles: krakenCandles,
    day: krakenDay,
    greeting: [],
    keepAlive: { method: 'ping' },
    subscribe: (symbol) => [
      book('subscribe', symbol),
      { method: 'subscribe', params: { channel: 'trade', symbol, snapshot: true } },
    ],
    unsubscribe: (symbol) => [
      book('unsubscribe', symbol),
      { method: 'unsubscribe', params: { channel: 'trade', symbol } },
    ],
    remedy: (symbol) => ({
      kind: 'send',
      messages: [book('unsubscribe', [symbol]), book('subscribe', [symbol])],
    }),
    readNotice,
    readBodyError,
  };
}

function readNotice(text: string): ConnectionNotice | undefined {
  const frame = parseIfHinted(text, /"error"|"maintenance"/);
  if (!frame) return undefined;
  if (frame['channel'] === 'status') {
    return {
      kind: 'restart',
      cause: 'venue_down',
      reason: 'Kraken is down for maintenance.',
      waitMs: RESTART_MS,
    };
  }
  const error = venueReason(frame['error']);
  if (/msg rate/i.test(error)) {
    return {
      kind: 'restart',
      cause: 'rate_limited',
      reason: 'Kraken is limiting our messages.',
      waitMs: RESTART_MS,
    };
  }
  if (frame['method'] !== 'subscribe') return undefined;
  return { kind: 'refused', reason: `Kraken refused the subscription: ${error}.`, symbol: symbolOf(frame) };
}

function symbolOf({ symbol }: JsonObject): string | undefined {
  return typeof symbol === 'string' ? symbol : undefined;
}
