import type { Instrument } from '../../../feed';
import { COINS, QUOTES } from './currencies';
import { guessPair } from './guess-pair';

export type PairReading = Pick<Instrument, 'base' | 'quote' | 'pairGuessed'>;

export function asGuess({ base, quote }: PairReading): PairReading {
  return { base, quote, pairGuessed: true };
}

/**
 * Splits a symbol with no separator, as `BTCUSDT`. Where it could end in two quotes, a well-known base decides,
 * and then the quotes that its exchange is known for. If neither does, it is a guess.
 */
export function splitJoined(symbol: string, usualQuotes: string): PairReading | undefined {
  const usual = usualQuotes.split(' ');
  const likeliest = guessPair(symbol).quote;
  const splits = [...new Set([...usual, ...QUOTES])]
    .filter((quote) => symbol.endsWith(quote) && symbol !== quote)
    .sort((a, b) => Number(b === likeliest) - Number(a === likeliest) || b.length - a.length)
    .map((quote) => ({ base: symbol.slice(0, -quote.length), quote }));
  // Two letters start too many other names: OPGUSD is OP in GUSD only where that is a usual quote.
  const isCoin = ({ base, quote }: PairReading): boolean =>
    COINS.has(base) && (base.length > 2 || usual.includes(quote));
  const [best, rival] = prefer(prefer(splits, isCoin), ({ quote }) => usual.includes(quote));
  if (!best) return undefined;
  return !rival && (isCoin(best) || usual.includes(best.quote)) ? best : asGuess(best);
}

function prefer<Item>(items: readonly Item[], test: (item: Item) => boolean): readonly Item[] {
  return items.some(test) ? items.filter(test) : items;
}
