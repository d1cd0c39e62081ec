import { Dec } from '../../../domain/decimal';
import type { TradeBatch } from '../../state/market-data/trade-feed';
import type { PriceAxis } from './price-axis';

/** Beyond this many prices, the half farthest from the last trade is forgotten. */
export const PRICES_KEPT = 10_000;

/** The volume traded at each price. It changes in place, and a trade costs the same however much it holds. */
export class VolumeProfile {
  /** The last trade's price. */
  last?: string;
  /** Whether trades were missed or forgotten, so that some figures may be too low. */
  partial = false;

  private byPrice = new Map<string, Dec>();
  /** The same volumes on the axis last asked for. */
  private grouped?: { readonly axis: PriceAxis; readonly rows: Map<bigint, Dec> };

  record({ trades, reset, gap }: TradeBatch): void {
    if (reset) {
      this.keep([]);
      this.last = undefined;
      this.partial = false;
    } else if (gap) {
      this.partial = true;
    }
    for (const trade of trades) {
      const size = Dec.parse(trade.size);
      add(this.byPrice, trade.price, size);
      if (this.grouped) add(this.grouped.rows, this.grouped.axis.rowNearest(trade.price), size);
      this.last = trade.price;
      if (this.byPrice.size > PRICES_KEPT) this.forgetFarFrom(Number(trade.price));
    }
  }

  /** Read it at once and keep no reference. */
  byRow(axis: PriceAxis): ReadonlyMap<bigint, Dec> {
    if (this.grouped?.axis !== axis) {
      this.grouped = { axis, rows: new Map() };
      for (const [price, size] of this.byPrice) add(this.grouped.rows, axis.rowNearest(price), size);
    }
    return this.grouped.rows;
  }

  private forgetFarFrom(price: number): void {
    const nearest = Array.from(this.byPrice, (entry) => ({ entry, away: Math.abs(Number(entry[0]) - price) }))
      .sort((a, b) => a.away - b.away)
      .slice(0, PRICES_KEPT / 2);
    this.keep(nearest.map(({ entry }) => entry));
    this.partial = true;
  }

  private keep(volumes: readonly [string, Dec][]): void {
    this.byPrice = new Map(volumes);
    this.grouped = undefined;
  }
}

function add<Key>(totals: Map<Key, Dec>, key: Key, size: Dec): void {
  totals.set(key, totals.get(key)?.plus(size) ?? size);
}
