import type { Book } from '../../../domain/book';
import type { Level } from '../../../domain/market-data';
import { withoutFarOff } from '../../shared/plot/book-focus';

const LEVELS_SAMPLED = 20;
/** An ask this many times the bid is no spread: one of the two is a stray order. */
const STRAY_RATIO = 2;
/** Under this, neither can be far off, and a paint is spared the search. */
const WIDE_RATIO = 1.05;

/** The best bids and asks without far-off orders. Where the book cannot tell which side those are, `last` does. */
export function nearPrices(book: Book, last: string | undefined): [bids: number[], asks: number[]] {
  const levels = book.snapshot(LEVELS_SAMPLED);
  const [bids, asks] = withoutFarOff(pricesOf(levels.bids), pricesOf(levels.asks));
  const [[bid], [ask]] = [bids, asks];
  if (!bid || !ask || !last || ask <= STRAY_RATIO * bid) return [bids, asks];
  return Number(last) / bid < ask / Number(last) ? [bids, []] : [[], asks];
}

/** The best bid, unless it lies so far under the ask that following it would lose the market. */
export function marketBid(book: Book, last: string | undefined): string | undefined {
  const [bid, ask] = [book.bids.best()?.[0], book.asks.best()?.[0]];
  const isApart = Number(ask) > WIDE_RATIO * Number(bid);
  return isApart && nearPrices(book, last)[0].length === 0 ? undefined : bid;
}

function pricesOf(levels: readonly Level[]): number[] {
  return levels.map(([price]) => Number(price));
}
