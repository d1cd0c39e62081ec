import { Dec } from '../decimal';
import { opposite, type Level, type Side } from '../market-data';
import { withinLimit } from '../sweep';
import type { Moment } from './venue-clock';

/** A trade, as it bears on resting orders. */
export interface Print extends Moment {
  /** Rises with each trade of a market. */
  readonly number: number;
  /** The maker's side. */
  readonly side: Side;
  /** `price` as the book spells it. */
  readonly level: string;
  readonly price: Dec;
  readonly size: Dec;
  /** The number of the first book that may show it: 0 if it came late, and infinite while none does. */
  shownIn: number;
}

/** The trades that a book does not show yet, and what they leave of its levels. */
export class TradedSince {
  private prints: Print[] = [];
  /** How many of `prints` are counted in `furthest` and `sizes`, which are worked out only when needed. */
  private counted = 0;
  private furthest: Partial<Record<Side, Dec>> = {};
  private readonly sizes = { buy: new Map<string, Dec>(), sell: new Map<string, Dec>() };

  get oldest(): Print | undefined {
    return this.prints[0];
  }

  add(print: Print): void {
    this.prints.push(print);
  }

  takeOut(isOver: (print: Print) => boolean): Print[] {
    const over = this.prints.filter(isOver);
    if (over.length === 0) return over;
    this.prints = this.prints.filter((print) => !isOver(print));
    this.counted = 0;
    this.furthest = {};
    this.sizes.buy.clear();
    this.sizes.sell.clear();
    return over;
  }

  /** A level that the tape has passed is gone, and one that it has reached is smaller. */
  *remainder(side: Side, levels: Iterable<Level>): Generator<Level, void> {
    this.count();
    let furthest = this.furthest[side];
    for (const level of levels) {
      if (furthest && !withinLimit(side, Dec.parse(level[0]), furthest)) continue;
      furthest = undefined;
      const traded = this.sizes[side].get(level[0]);
      const left = traded && Dec.parse(level[1]).minus(traded);
      if (!left) yield level;
      else if (left.sign > 0) yield [level[0], left.toString()];
    }
  }

  private count(): void {
    for (const { side, level, price, size } of this.prints.slice(this.counted)) {
      this.sizes[side].set(level, size.plus(this.sizes[side].get(level) ?? Dec.ZERO));
      // Whichever side took, nobody was bidding more or asking less.
      for (const each of [side, opposite(side)]) {
        const known = this.furthest[each];
        if (!known || withinLimit(each, price, known)) this.furthest[each] = price;
      }
    }
    this.counted = this.prints.length;
  }
}
