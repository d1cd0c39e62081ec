import type { Venue } from '../decoder';
import { splitAt } from '../symbols';
import { CoinbaseDecoder } from './coinbase-decoder';

export const coinbase: Venue = {
  id: 'coinbase',
  name: 'Coinbase',
  splitSymbol: (symbol) => splitAt('-', symbol),
  createDecoder: () => new CoinbaseDecoder(),
};
