import type { BookRow } from './book-view';

export const FLASH_MS = 450;

/** When each row began to flash. A running flash is left to finish, so a busy level does not strobe. */
export class Flashes {
  private readonly startedAt: number[] = [];
  private seen?: readonly BookRow[];

  /** Each row's strength, from 1 at a change to 0. The same rows given again only fade. */
  advance(rows: readonly BookRow[], now: number): number[] {
    const fresh = rows !== this.seen;
    this.seen = rows;
    return rows.map(({ changed }, index) => {
      const age = now - (this.startedAt[index] ?? -Infinity);
      if (age < FLASH_MS) return 1 - age / FLASH_MS;
      if (!fresh || !changed) return 0;
      this.startedAt[index] = now;
      return 1;
    });
  }
}
