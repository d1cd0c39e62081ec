import { pairName } from '../../../../domain/market-names';
import { DistinctPairs } from '../../../symbols';
import { guessPair } from './guess-pair';
import { asBase, readPair } from './read-pair';
import type { PairReading } from './split-joined';

/**
 * A pair for each of a file's symbols, no two of which make the same market id. Contracts on one pair keep
 * their whole symbol as the base.
 */
export function distinctPairs(
  exchange: string,
  symbols: readonly string[],
  time: number,
): (PairReading & { readonly symbol: string })[] {
  const readings = symbols.map((symbol) => {
    const pair = readPair(exchange, symbol.toUpperCase(), time);
    return { symbol, pair, meant: pairName(pair), spelt: pairName(guessPair(symbol.toUpperCase())) };
  });
  const pairs = new DistinctPairs();
  return readings.map(({ symbol, pair, meant, spelt }) => {
    // A symbol that spells its pair, as BTC_JPY does, does not lose it to one that only means it, as FX_BTC_JPY.
    const key = meant === spelt ? 'spelt' : 'meant';
    const isShared = readings.some((other) => other.symbol !== symbol && other[key] === meant);
    return { symbol, ...pair, ...pairs.claim({ ...pair, base: isShared ? asBase(symbol) : pair.base }) };
  });
}
