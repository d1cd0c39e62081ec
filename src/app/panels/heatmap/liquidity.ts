import type { Book } from '../../../domain/book';
import type { BookSide } from '../../../domain/book-side';
import { Bands } from '../../shared/plot/bands';

/** The ring holds this many samples of the book. Past it, the oldest is overwritten. */
const COLUMNS = 3600;
/** Each sample holds this many bands, centred on the market. Prices beyond them are not watched. */
export const ROWS = 1024;
/** With it, a band is $1 for a coin at $65,000. */
const ROW_SHARE = 4e-6;

/** The book over one stretch of time. The ring reuses these objects, so keep none. */
export class HeatColumn {
  start = 0;
  end = 0;
  /** The band of `sizes[0]`. */
  firstRow = 0;
  /** NaN for an empty side. */
  bid = NaN;
  ask = NaN;
  /** From the lowest price in `sizes` to the highest. */
  depth = 0;

  constructor(readonly sizes: Float32Array) {}

  /** The size resting in `count` bands from `row` up, or NaN unless all of them were watched. */
  sum(row: number, count: number): number {
    const from = row - this.firstRow;
    if (from < 0 || from + count > ROWS) return NaN;
    let total = 0;
    for (let index = from; index < from + count; index++) total += this.sizes[index] as number;
    return total;
  }
}

/** Resting size by time and price, in memory that is all taken at the start. */
export class Liquidity {
  bands: Bands;
  count = 0;
  /** Whether the latest column is still true. */
  current = false;

  private readonly ring: readonly HeatColumn[];
  private first = 0;
  private centre = 0;

  constructor(
    private readonly tickSize: string,
    capacity = COLUMNS,
  ) {
    const cells = new Float32Array(capacity * ROWS);
    this.ring = Array.from(
      { length: capacity },
      (_, at) => new HeatColumn(cells.subarray(at * ROWS, (at + 1) * ROWS)),
    );
    this.bands = new Bands(tickSize, 1);
  }

  get latest(): HeatColumn | undefined {
    return this.count === 0 ? undefined : this.column(this.count - 1);
  }

  /** Index 0 is the oldest. */
  column(index: number): HeatColumn {
    return this.ring[(this.first + index) % this.ring.length] as HeatColumn;
  }

  /** The index of the last column to start by `time`, or -1. */
  indexAt(time: number): number {
    let [low, high] = [0, this.count];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.column(middle).start <= time) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  /** The book at `time`, if it was watched. A current column also stands for the future. */
  at(time: number): HeatColumn | undefined {
    const index = this.indexAt(time);
    if (index < 0) return undefined;
    const column = this.column(index);
    return time < column.end || (this.current && index === this.count - 1) ? column : undefined;
  }

  /** Notes the book as it is at `time`, which must not run back. While time stands still, no room is used. */
  record(time: number, book: Book): void {
    const [bid, ask] = [bestOf(book.bids), bestOf(book.asks)];
    this.centreOn(midOf({ bid, ask }));
    const latest = this.latest;
    if (latest && this.current) latest.end = time;
    const column = latest?.start === time ? latest : this.claim();
    column.start = column.end = time;
    column.bid = bid;
    column.ask = ask;
    this.fill(column, book);
    this.current = true;
  }

  /** Says that the latest column held until `time`, and that nothing is known after it. */
  interrupt(time: number): void {
    const latest = this.latest;
    if (latest && this.current) latest.end = time;
    this.current = false;
  }

  clear(): void {
    this.count = 0;
    this.current = false;
  }

  /** A price of quite another scale needs other bands, and the past cannot be cut anew. */
  private centreOn(price: number): void {
    if (!(price > 0)) return;
    const fitting = Bands.near(price, ROW_SHARE, this.tickSize);
    const misfit = Math.max(fitting.ticks / this.bands.ticks, this.bands.ticks / fitting.ticks);
    if (this.centre === 0 || this.count === 0 || misfit > 10) {
      if (misfit > 1) this.clear();
      this.bands = fitting;
    }
    this.centre = price;
  }

  private claim(): HeatColumn {
    if (this.count < this.ring.length) this.count++;
    else this.first = (this.first + 1) % this.ring.length;
    return this.column(this.count - 1);
  }

  private fill(column: HeatColumn, book: Book): void {
    const { sizes } = column;
    const firstRow = this.bands.indexOf(this.centre) - ROWS / 2;
    let [low, high] = [Infinity, -Infinity];
    const add = (price: number, size: number): boolean => {
      const row = this.bands.indexOf(price) - firstRow;
      if (row < 0 || row >= ROWS) return false;
      sizes[row] = (sizes[row] as number) + size;
      low = Math.min(low, price);
      high = Math.max(high, price);
      return true;
    };
    sizes.fill(0);
    book.bids.scan(add);
    book.asks.scan(add);
    column.firstRow = firstRow;
    column.depth = Math.max(0, high - low);
  }
}

/** The mid price, or the one best price there is, or NaN. */
export function midOf({ bid, ask }: Pick<HeatColumn, 'bid' | 'ask'>): number {
  return (bid + ask) / 2 || bid || ask;
}

function bestOf(side: BookSide): number {
  return Number(side.best()?.[0]);
}
