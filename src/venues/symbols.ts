import type { Instrument } from './feed';

export type Currencies = Pick<Instrument, 'base' | 'quote'>;

/** Reads a symbol that is two currencies with a separator between them. */
export function splitAt(separator: string, symbol: string): Currencies | undefined {
  const [base, quote, ...rest] = symbol.split(separator);
  return base && quote && rest.length === 0 && !/\s/.test(symbol) ? { base, quote } : undefined;
}
