import type { Book } from '../../../domain/book';
import { Dec } from '../../../domain/decimal';
import type { Side } from '../../../domain/market-data';
import type { PriceAxis, RowWindow } from './price-axis';

/** Sizes by row rather than by slot, so that they stay right for the moment that a scroll outruns them. */
export interface DepthInView {
  readonly axis: PriceAxis;
  readonly bids: ReadonlyMap<bigint, Dec>;
  readonly asks: ReadonlyMap<bigint, Dec>;
}

/** Copies out the rows in view. It reads only the levels that fall in them, however deep the book is. */
export function depthInView(book: Book, window: RowWindow): DepthInView {
  return { axis: window.axis, bids: sizesByRow(book, 'buy', window), asks: sizesByRow(book, 'sell', window) };
}

function sizesByRow(book: Book, side: Side, { axis, top, count }: RowWindow): Map<bigint, Dec> {
  const above = top + 1n;
  const below = top - BigInt(count);
  // A side is read from its best price outwards, starting just outside the view to catch what rounds into it.
  const start = side === 'buy' ? above : below;
  const sizes = new Map<bigint, Dec>();
  for (const [price, size] of book.side(side).levels(axis.priceOf(start).toString())) {
    const row = axis.rowOf(price, side);
    if (row === start) continue;
    if (row <= below || row >= above) break;
    sizes.set(row, Dec.parse(size).plus(sizes.get(row) ?? Dec.ZERO));
  }
  return sizes;
}
