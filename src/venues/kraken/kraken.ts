import type { Venue } from '../decoder';
import { splitAt } from '../symbols';
import { KrakenDecoder } from './kraken-decoder';

/** What Kraken sends when a subscription names no depth. */
const DEFAULT_DEPTH = 10;

export const kraken: Venue = {
  id: 'kraken',
  name: 'Kraken',
  splitSymbol: (symbol) => splitAt('/', symbol),
  createDecoder: ({ depth = DEFAULT_DEPTH }) => new KrakenDecoder(depth),
};
