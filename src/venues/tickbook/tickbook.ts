import type { Venue } from '../decoder';
import { splitAt } from '../symbols';
import { TickbookDecoder } from './tickbook-decoder';

/** Tickbook's own stream, which is what a recording of a simulated or a replayed market holds. */
export const tickbook: Venue = {
  id: 'tickbook',
  name: 'Tickbook',
  splitSymbol: (symbol) => splitAt('-', symbol),
  createDecoder: () => new TickbookDecoder(),
};
