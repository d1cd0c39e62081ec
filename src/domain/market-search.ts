import { namesOf, popularityOf } from './currency-names';
import { hasWords, type Pair, searchWords } from './market-names';

interface Searchable extends Pair {
  readonly id: string;
  readonly kind: string;
}

/** A currency's names, each as its words. */
type Names = readonly (readonly string[])[];

/** Among equally good matches, the quotes that most people mean come first. */
const COMMON_QUOTES = ['USD', 'USDT', 'USDC', 'EUR'];
/** Fewer letters of "dollar" or "simulated" would match nearly everything. */
const MIN_START = 3;

/**
 * The markets that match every word, best match first. A word is any part of an id, or the start of a name:
 * `btc/usd`, `XBTUSD`, `bitcoin euro` and `kraken ether` all work.
 */
export function searchMarkets<Market extends Searchable>(
  markets: readonly Market[],
  search: string,
): Market[] {
  const words = searchWords(search);
  const names = new Map<string, Names>();
  const spell = (code: string): Names => {
    if (!names.has(code)) names.set(code, namesOf(code).map(searchWords));
    return names.get(code) ?? [];
  };
  const matches = markets.flatMap((market) => {
    const [base, quote] = [spell(market.base), spell(market.quote)];
    const pairs = base.flatMap((first) => quote.map((second) => [...first, ...second].join('')));
    const parts = [...base.flat(), ...quote.flat(), market.kind === 'sim' ? 'SIMULATED' : ''];
    const isMatch = (word: string): boolean =>
      pairs.some((pair) => pair.startsWith(word)) ||
      (word.length >= MIN_START && parts.some((part) => part.startsWith(word))) ||
      hasWords(market, [word]);
    return words.every(isMatch) ? { market, closeness: closeness(words, base, quote, pairs) } : [];
  });
  return matches
    .sort((a, b) => b.closeness - a.closeness || byAppeal(a.market, b.market))
    .map(({ market }) => market);
}

/** One venue's best-known coins, in the common currency that it quotes most. */
export function popularMarkets<Market extends Searchable>(
  markets: readonly Market[],
  count: number,
): Market[] {
  const [usual = []] = COMMON_QUOTES.map((quote) => markets.filter((market) => market.quote === quote)).sort(
    (a, b) => b.length - a.length,
  );
  return (usual.length > 0 ? usual : markets).toSorted(byAppeal).slice(0, count);
}

/** The whole pair beats the base alone, which beats the start of the base, the quote, and a part of either. */
function closeness(words: readonly string[], base: Names, quote: Names, pairs: readonly string[]): number {
  const isNamed = (names: Names): boolean =>
    names.some((name) => words.includes(name.join('')) || name.every((word) => words.includes(word)));
  const quoted = Number(isNamed(quote));
  if (pairs.some((pair) => words.includes(pair))) return 5;
  if (isNamed(base)) return 4 + quoted;
  const begun = words.some(
    (word) => !COMMON_QUOTES.includes(word) && pairs.some((pair) => pair.startsWith(word)),
  );
  return 2 * Number(begun) + quoted;
}

/** A server's own markets come first, in its own order. */
function byAppeal(a: Searchable, b: Searchable): number {
  if (a.kind !== 'live' || b.kind !== 'live') return Number(a.kind === 'live') - Number(b.kind === 'live');
  return placeOf(a.quote) - placeOf(b.quote) || popularityOf(a.base) - popularityOf(b.base);
}

function placeOf(quote: string): number {
  return COMMON_QUOTES.includes(quote) ? COMMON_QUOTES.indexOf(quote) : COMMON_QUOTES.length;
}
