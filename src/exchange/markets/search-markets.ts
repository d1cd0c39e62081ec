import { hasWords, searchWords } from '../../domain/market-names';
import type { Market } from '../../protocol/markets';

/** Among equally good matches, the quotes that most people mean come first. */
const COMMON_QUOTES = ['USD', 'USDT', 'USDC', 'EUR'];

/** The markets that contain every word, best match first. `btc/usd`, `BTCUSD` and `kraken btc` all work. */
export function searchMarkets(markets: readonly Market[], search: string): Market[] {
  const words = searchWords(search);
  const isNamed = (name: string): boolean => searchWords(name).every((word) => words.includes(word));
  const rank = ({ kind, base, quote }: Market): number => {
    const named = isNamed(base + quote) ? 2 : Number(isNamed(base)) * (isNamed(quote) ? 2 : 1);
    const common = COMMON_QUOTES.includes(quote) ? COMMON_QUOTES.indexOf(quote) : COMMON_QUOTES.length;
    return -100 * named + (kind === 'live' ? 1 + common : 0);
  };
  return markets
    .filter((market) => hasWords(market, words))
    .map((market) => ({ market, rank: rank(market) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ market }) => market);
}
