import { Dec } from '../../../domain/decimal';
import type { Ticker } from '../../../protocol/markets';

/** What defaults are fitted to, besides a market's fees and tick. */
export interface Quote {
  readonly price?: Dec;
  readonly spread?: Dec;
}

/** A book with one side has no mark until something trades, so that side stands in. */
export function quoteOf(ticker: Ticker | undefined): Quote {
  const { mark, bid, ask } = ticker ?? {};
  const price = mark ?? bid ?? ask;
  return {
    price: price ? Dec.parse(price) : undefined,
    spread: bid && ask ? Dec.parse(ask).minus(Dec.parse(bid)) : undefined,
  };
}
