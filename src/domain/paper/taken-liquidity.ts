import type { Book } from '../book';
import { Dec } from '../decimal';
import type { Level, Levels, Side } from '../market-data';

/**
 * What one paper trader has taken from a real book. The venue knows nothing of it and goes on showing
 * those sizes, so they are subtracted for as long as their levels stay that large.
 */
export class TakenLiquidity {
  private readonly taken: Record<Side, Map<string, Dec>>;

  constructor({ bids, asks }: Levels = { bids: [], asks: [] }) {
    const read = (levels: readonly Level[]): Map<string, Dec> =>
      new Map(levels.map(([price, size]) => [price, Dec.parse(size)]));
    this.taken = { buy: read(bids), sell: read(asks) };
  }

  get isEmpty(): boolean {
    return this.taken.buy.size + this.taken.sell.size === 0;
  }

  /** The levels of `side` as this trader may still have them, in whole lots, best first. */
  *available(book: Book, side: Side, lotSize: Dec): Generator<Level, void> {
    for (const [price, size] of book.side(side).levels()) {
      const left = Dec.parse(size)
        .minus(this.taken[side].get(price) ?? Dec.ZERO)
        .roundTo(lotSize, 'floor');
      if (left.sign > 0) yield [price, left.toString()];
    }
  }

  take(side: Side, price: string, size: Dec): void {
    this.taken[side].set(price, size.plus(this.taken[side].get(price) ?? Dec.ZERO));
  }

  /** Forgets what is no longer shown, so that size which comes to the level later counts as new. */
  follow(side: Side, [price, shown]: Level): void {
    const taken = this.taken[side].get(price);
    if (!taken) return;
    const size = Dec.parse(shown);
    if (size.isZero) this.taken[side].delete(price);
    else if (size.lessThan(taken)) this.taken[side].set(price, size);
  }

  prices(side: Side): string[] {
    return [...this.taken[side].keys()];
  }

  toLevels(): Levels {
    const write = (side: Side): Level[] =>
      Array.from(this.taken[side], ([price, size]) => [price, size.toString()]);
    return { bids: write('buy'), asks: write('sell') };
  }
}
