import type { BookRow } from './book-view';

export const FLASH_MS = 450;

type Rows = readonly Pick<BookRow, 'price' | 'size'>[];

/** When each row began to flash. A running flash is left to finish, so a busy level does not strobe. */
export class Flashes {
  private readonly startedAt: number[] = [];
  private seen: Rows = [];

  /** Each row's strength, from 1 when its size changes to 0. The same rows given again only fade. */
  advance(rows: Rows, now: number): number[] {
    const sizesBefore = new Map(this.seen.map(({ price, size }) => [price, size]));
    // Rows beyond the last price that both paints share have only moved into view.
    const lastShared = rows.findLastIndex(({ price }) => sizesBefore.has(price));
    this.seen = rows;
    return rows.map(({ price, size }, index) => {
      const age = now - (this.startedAt[index] ?? -Infinity);
      if (age < FLASH_MS) return 1 - age / FLASH_MS;
      if (index > lastShared || sizesBefore.get(price) === size) return 0;
      this.startedAt[index] = now;
      return 1;
    });
  }
}
