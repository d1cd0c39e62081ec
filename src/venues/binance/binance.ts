import type { Pair } from '../../domain/market-names';
import type { Venue } from '../decoder';
import { BinanceDecoder } from './binance-decoder';

/** A capital or a digit, or anything beyond ASCII, as in `币安人生USDT`. */
const BASE_CHARACTER = String.raw`[A-Z\d\P{ASCII}]`;

/**
 * A Binance symbol has no separator, so it is split before the longest quote currency that ends it, or else
 * before its last three letters. This is for files that name no currencies: Binance's own list does.
 */
function splitter(quotes: string): (symbol: string) => Pair | undefined {
  const known = new RegExp(`^(${BASE_CHARACTER}+?)(${quotes})$`, 'u');
  const other = new RegExp(`^(${BASE_CHARACTER}+)([A-Z]{3})$`, 'u');
  return (symbol) => {
    const [, base, quote] = known.exec(symbol) ?? other.exec(symbol) ?? [];
    return base === undefined || quote === undefined ? undefined : { base, quote };
  };
}

export const binance: Venue = {
  id: 'binance',
  name: 'Binance',
  splitSymbol: splitter('FDUSD|USDT|USDC|USDP|USD1|TUSD|BUSD|EURI|BIDR|IDRT|DOGE'),
  createDecoder: () => new BinanceDecoder(),
};

/** A separate market with the same protocol. Here `DOTUSD` is DOT for dollars, not DO for TUSD. */
export const binanceUs: Venue = {
  id: 'binanceus',
  name: 'Binance.US',
  splitSymbol: splitter('USDT|USDC'),
  createDecoder: () => new BinanceDecoder(),
};
