import { Dec } from '../../domain/decimal';
import type { OpenOrder } from '../accounts/open-order';
import type { Journal, SeriesWrite } from '../ports/journal';
import type { MarketWork } from './market-work';

/** The number is the version of the rows' format. */
const SERIES = 'dueStops1';

/** `terms` is its trail, or else its stop price. An amend changes that, and the stop is then no longer due. */
type Entry = readonly [orderId: string, reachedAt: string, terms: string | undefined];

/**
 * Stores which stops a market has reached and the work budget has kept waiting, so that a restart still
 * sends them. One row names them all, where storing their orders would be the very work that was put off.
 */
export class DueStopLog {
  private readonly logged = new WeakMap<OpenOrder, Dec>();
  private loaded = new Map<string, Entry>();
  private reachedSeen = 0;
  private nextKey = 0;
  private hasRows = false;

  constructor(private readonly pending: MarketWork) {}

  async load(journal: Journal): Promise<void> {
    const rows = await journal.series(this.pending.marketId, SERIES);
    const entries = rows.flatMap(([, row]) => row as Entry[]);
    this.loaded = new Map(entries.map((entry) => [entry[0], entry]));
    this.nextKey = (rows.at(-1)?.[0] ?? -1) + 1;
    this.hasRows = rows.length > 0;
  }

  /** Call once the stored orders are tracked by `PendingWork`. Says whether any is due. */
  restore(): boolean {
    const { stops, reached } = this.pending;
    for (const book of this.loaded.size > 0 ? [stops.sell, stops.buy] : []) {
      for (const order of book.orders()) {
        const entry = this.loaded.get(order.id);
        if (!entry || entry[2] !== termsOf(order)) continue;
        book.delete(order);
        reached.set(order, Dec.parse(entry[1]));
      }
    }
    this.loaded.clear();
    return reached.size > 0;
  }

  /** What to store with a step, if anything. */
  takeUnsaved(): SeriesWrite | undefined {
    const { marketId: market, reached, everReached } = this.pending;
    if (reached.size === 0 && this.hasRows) {
      this.hasRows = false;
      return { market, name: SERIES, rows: [], keepFrom: this.nextKey };
    }
    if (reached.size === 0 || everReached === this.reachedSeen) return undefined;
    this.reachedSeen = everReached;
    const entries: Entry[] = [];
    for (const [order, stopPrice] of reached) {
      if (this.logged.get(order) === stopPrice) continue;
      this.logged.set(order, stopPrice);
      entries.push([order.id, stopPrice.toString(), termsOf(order)]);
    }
    this.hasRows = true;
    return { market, name: SERIES, rows: [[this.nextKey++, entries]], keepFrom: 0 };
  }
}

function termsOf({ view }: OpenOrder): string | undefined {
  return view.trail ?? view.stopPrice;
}
