import { binanceLive, binanceUsLive } from '../binance/binance-live';
import { coinbaseLive } from '../coinbase/coinbase-live';
import { krakenLive } from '../kraken/kraken-live';
import type { LiveProtocol, VenueSettings } from '../live/protocol';

/** The venues that can be followed live, by the prefix of their market ids. */
export const LIVE_PROTOCOLS = {
  kraken: krakenLive,
  coinbase: coinbaseLive,
  binance: binanceLive,
  binanceus: binanceUsLive,
} satisfies Record<string, (settings: VenueSettings) => LiveProtocol>;

export type LiveVenueId = keyof typeof LIVE_PROTOCOLS;

export const LIVE_VENUE_IDS = Object.keys(LIVE_PROTOCOLS) as LiveVenueId[];
