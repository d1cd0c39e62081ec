import type { Venue } from '../decoder';
import { KrakenDecoder } from './kraken-decoder';

/** What Kraken sends when a subscription names no depth. */
const DEFAULT_DEPTH = 10;

export const kraken: Venue = {
  id: 'kraken',
  name: 'Kraken',
  splitSymbol(symbol) {
    const [, base, quote] = /^([^/\s]+)\/([^/\s]+)$/.exec(symbol) ?? [];
    return base === undefined || quote === undefined ? undefined : { base, quote };
  },
  createDecoder: ({ depth = DEFAULT_DEPTH }) => new KrakenDecoder(depth),
};
