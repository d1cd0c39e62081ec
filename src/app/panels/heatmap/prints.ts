import type { Side } from '../../../domain/market-data';

/** Trades of one side within this time are kept as one, so that the rate of trades does not use up the ring. */
export const SLOT_MS = 125;
/** The ring holds this many slots that had a trade. Past it, the oldest is overwritten. */
const SLOTS = 8192;

const FIELDS = 5;
const VOLUME: Readonly<Record<Side, number>> = { buy: 1, sell: 3 };

/** Traded volume by time, in memory that is all taken at the start. */
export class Prints {
  count = 0;

  /** For each slot: its time, then each side's volume and that volume's value. */
  private readonly cells: Float64Array;
  private first = 0;

  constructor(private readonly capacity = SLOTS) {
    this.cells = new Float64Array(capacity * FIELDS);
  }

  /** A trade that is a little out of order joins the latest slot. */
  add(time: number, side: Side, price: number, size: number): void {
    const slot = Math.floor(time / SLOT_MS) * SLOT_MS;
    if (this.count === 0 || slot > this.time(this.count - 1)) this.open(slot);
    const at = this.offset(this.count - 1) + VOLUME[side];
    this.cells[at] = (this.cells[at] as number) + size;
    this.cells[at + 1] = (this.cells[at + 1] as number) + size * price;
  }

  /** Index 0 is the oldest. */
  time(index: number): number {
    return this.cells[this.offset(index)] as number;
  }

  volume(index: number, side: Side): number {
    return this.cells[this.offset(index) + VOLUME[side]] as number;
  }

  value(index: number, side: Side): number {
    return this.cells[this.offset(index) + VOLUME[side] + 1] as number;
  }

  clear(): void {
    this.count = 0;
  }

  private open(slot: number): void {
    if (this.count < this.capacity) this.count++;
    else this.first = (this.first + 1) % this.capacity;
    const at = this.offset(this.count - 1);
    this.cells.fill(0, at, at + FIELDS);
    this.cells[at] = slot;
  }

  private offset(index: number): number {
    return ((this.first + index) % this.capacity) * FIELDS;
  }
}
