import {
  escapeUnprintable,
  MAX_BASE_LENGTH,
  nameFault,
  type Pair,
  pairName,
  shorten,
} from '../domain/market-names';
import { asText, ShapeError } from './json';

/** Reads a symbol that is two currencies with a separator between them. */
export function splitAt(separator: string, symbol: string): Pair | undefined {
  const [base, quote, ...rest] = symbol.split(separator);
  return base && quote && rest.length === 0 ? { base, quote } : undefined;
}

/** A symbol, a currency or an exchange, from a venue or a file. */
export function asName(value: unknown, name: string): string {
  const text = asText(value, name);
  const fault = nameFault(text);
  if (fault === undefined) return text;
  throw new ShapeError(text === '' ? `${name} is empty` : `${name} ${quoted(text)} ${fault}`);
}

/** A value from a venue or a file, short and escaped, for a message. */
export function quoted(value: string): string {
  return escapeUnprintable(JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value));
}

/** Keeps the markets of one file from sharing an id, which is made of the pair. */
export class DistinctPairs {
  private readonly taken = new Set<string>();

  /** The pair with a base that fits in an id, and ends in `~2`, `~3` and so on if that id is taken. */
  claim({ base, quote }: Pair): Pair {
    for (let copy = 1; ; copy++) {
      const pair = { base: shorten(copy === 1 ? base : `${base}~${copy}`, MAX_BASE_LENGTH), quote };
      if (this.taken.has(pairName(pair))) continue;
      this.taken.add(pairName(pair));
      return pair;
    }
  }
}
