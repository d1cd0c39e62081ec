import type { Market } from '../../protocol/markets';

/** Among equally good matches, the quotes that most people mean come first. */
const COMMON_QUOTES = ['USD', 'USDT', 'USDC', 'EUR'];

/** The markets that contain every word, best match first. `btc/usd`, `BTCUSD` and `kraken btc` all work. */
export function searchMarkets(markets: readonly Market[], search: string): Market[] {
  const words = search.toUpperCase().split(/[^\p{L}\p{N}]+/u);
  const rank = ({ kind, base, quote }: Market): number => {
    const named = words.includes(base + quote)
      ? 2
      : Number(words.includes(base)) * (words.includes(quote) ? 2 : 1);
    const common = COMMON_QUOTES.includes(quote) ? COMMON_QUOTES.indexOf(quote) : COMMON_QUOTES.length;
    return -100 * named + (kind === 'live' ? 1 + common : 0);
  };
  return markets
    .filter(({ id, base, quote }) => {
      const text = `${id} ${base}${quote}`.toUpperCase();
      return words.every((word) => text.includes(word));
    })
    .map((market) => ({ market, rank: rank(market) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ market }) => market);
}
