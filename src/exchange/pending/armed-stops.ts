import type { Dec } from '../../domain/decimal';
import { SortedIndex } from '../../domain/sorted-index';
import type { OpenOrder } from '../accounts/open-order';
import { signed } from './stop-book';

/** A market's triggered stops that still have something to close, and found nothing more to trade with. */
export class ArmedStops {
  /** On paper, where each account has the book to itself. */
  perAccount = false;
  /** The stops of one side that look at the same book, by how near the market their bands lie. */
  private readonly lines = new Map<string, SortedIndex<OpenOrder>>();
  private readonly lineOf = new Map<OpenOrder, string>();

  get size(): number {
    return this.lineOf.size;
  }

  add(order: OpenOrder): void {
    const name = this.perAccount ? `${order.side} ${order.accountId}` : order.side;
    const line = this.lines.get(name) ?? new SortedIndex<OpenOrder>();
    this.lines.set(name, line);
    this.lineOf.set(order, name);
    line.set(order, signed(order.side, order.stopPrice as Dec));
  }

  delete(order: OpenOrder): void {
    const name = this.lineOf.get(order);
    if (name === undefined) return;
    this.lineOf.delete(order);
    const line = this.lines.get(name);
    line?.delete(order);
    if (line?.size === 0) this.lines.delete(name);
  }

  /**
   * The stops that can trade, each asked for once the last has been deleted and sent. `canTrade` says whether
   * a stop like this one could, at this stop price; one further from the market never has a narrower band.
   */
  *ready(canTrade: (like: OpenOrder, stopPrice: Dec) => boolean): Generator<OpenOrder, void> {
    for (const line of this.lines.values()) {
      const [like] = line.from();
      if (!like) continue;
      const next = (): OpenOrder | undefined =>
        line.highestWhere((key) => canTrade(like, signed(like.side, key)));
      for (let order = next(); order; order = next()) yield order;
    }
  }
}
