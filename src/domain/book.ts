import { BookSide } from './book-side';
import type { Levels, Side } from './market-data';

/** A level-2 order book. It mutates in place; every reader returns fresh, canonical values. */
export class Book {
  readonly bids = new BookSide('buy');
  readonly asks = new BookSide('sell');

  /** The side on which orders of `side` rest. */
  side(side: Side): BookSide {
    return side === 'buy' ? this.bids : this.asks;
  }

  /** Replaces the whole book with a snapshot. */
  load(snapshot: Levels): void {
    this.bids.load(snapshot.bids);
    this.asks.load(snapshot.asks);
  }

  /** Applies changes in order, so the last change to a price wins. */
  apply(changes: Levels): void {
    for (const level of changes.bids) this.bids.set(level[0], level[1]);
    for (const level of changes.asks) this.asks.set(level[0], level[1]);
  }

  /** Whether the best bid meets or passes the best ask, which no sound book does. */
  get isCrossed(): boolean {
    return this.bids.reaches(this.asks);
  }

  snapshot(depth = Infinity): Levels {
    return { bids: this.bids.top(depth), asks: this.asks.top(depth) };
  }
}
