import type { Pair } from '../../../../domain/market-names';

/** Longest first, so that USDT is not taken for USD. */
const COMMON_QUOTES =
  'FDUSD USDT USDC BUSD TUSD USD EUR GBP JPY KRW TRY BRL AUD CAD CHF DAI BTC XBT ETH BNB'.split(' ');

/**
 * What a symbol looks like, whatever its exchange: `BTC-USDT-SWAP`, `XBTUSD`, `PI_ETHUSD`. Stored orders name
 * markets by what this gives, so a pair that it reads rightly must not change.
 */
export function guessPair(symbol: string, unnamedQuote = 'USD'): Pair {
  const parts = symbol.split(/[-/_:\s]/).filter((part) => part !== '');
  const [first = symbol.replaceAll('/', '.'), second = ''] = parts;
  if (COMMON_QUOTES.includes(second)) return { base: first, quote: second };
  for (const part of parts) {
    const quote = COMMON_QUOTES.find((code) => part.endsWith(code) && leavesBase(part, code));
    if (quote && !COMMON_QUOTES.includes(part)) return { base: part.slice(0, -quote.length), quote };
  }
  const isCurrency = /^[A-Z]{2,5}$/.test(second) && !/^(PERP|SWAP)$/.test(second);
  return { base: first, quote: isCurrency ? second : unnamedQuote };
}

/** XBTUSD is XBT in USD, not XB in TUSD; BNBUSD is not BN in BUSD. */
function leavesBase(symbol: string, quote: string): boolean {
  return symbol.length - quote.length >= (quote.length > 3 && quote.endsWith('USD') ? 3 : 1);
}
