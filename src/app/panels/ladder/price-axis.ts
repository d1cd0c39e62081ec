import { PRICE_DIGITS } from '../../../domain/book-side';
import { Dec, type Rounding } from '../../../domain/decimal';
import type { Side } from '../../../domain/market-data';

const PRICE_LIMIT = Dec.of(10n ** BigInt(PRICE_DIGITS));

/** Numbers the multiples of a step: row `n` is exactly `n` steps. Rows are `bigint`, so any scale is exact. */
export class PriceAxis {
  readonly places: number;
  /** Leaves one row spare, so that the price above any row is still one that a book can hold. */
  private readonly highest: bigint;

  constructor(readonly step: Dec) {
    this.places = step.places;
    this.highest = this.rowBy(PRICE_LIMIT, 'ceil') - 2n;
  }

  priceOf(row: bigint): Dec {
    return this.step.times(Dec.of(row));
  }

  /** Bids round down and asks up, so a row never shows a better price than it holds. */
  rowOf(price: string, side: Side): bigint {
    return this.rowBy(Dec.parse(price), side === 'buy' ? 'floor' : 'ceil');
  }

  rowNearest(price: string): bigint {
    return this.rowBy(Dec.parse(price), 'nearest');
  }

  /** The nearest top row under which all `count` rows are prices. */
  clampTop(top: bigint, count: number): bigint {
    const capped = top > this.highest ? this.highest : top;
    return capped < BigInt(count) ? BigInt(count) : capped;
  }

  private rowBy(price: Dec, rounding: Rounding): bigint {
    return price.dividedBy(this.step, 0, rounding).units;
  }
}

/** The rows in view, from `top` downwards. A row's place in it is its slot. */
export interface RowWindow {
  readonly axis: PriceAxis;
  readonly top: bigint;
  readonly count: number;
}

export function isInView({ top, count }: RowWindow, row: bigint): boolean {
  return row <= top && row > top - BigInt(count);
}
