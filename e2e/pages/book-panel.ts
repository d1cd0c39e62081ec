import type { Locator } from '@playwright/test';
import { readRows, unpadded } from './table';

export class BookPanel {
  readonly status: Locator;
  /** Shown over prices that cannot be trusted. */
  readonly alarm: Locator;
  readonly grouping: Locator;
  /** The line that says what vouches for the book. */
  readonly checks: Locator;

  constructor(readonly region: Locator) {
    this.status = region.getByRole('status');
    this.alarm = region.getByRole('alert');
    this.grouping = region.getByRole('combobox', { name: 'Grouping' });
    this.checks = region.getByRole('group', { name: 'Checks' });
  }

  side(name: 'Bids' | 'Asks') {
    return this.region.getByRole('table', { name });
  }

  /** A level's button, by its price as shown. */
  price(shown: string) {
    return this.region.getByRole('button', { name: shown, exact: true });
  }

  /** Both sides, best first. */
  async levels(depth = Infinity, columns = ['Price', 'Size']) {
    const bids = await readRows(this.side('Bids'), columns);
    const asks = await readRows(this.side('Asks'), columns);
    return { bids: bids.slice(0, depth), asks: asks.reverse().slice(0, depth) };
  }

  /** Notes the panel after every change from now on. The function it returns gives the notes so far. */
  async record(depth: number) {
    const notes = await this.region.evaluateHandle((region, depth) => {
      const seen = [];
      const side = (name) =>
        Array.from(region.querySelectorAll(`[aria-label=${name}] tbody tr`), (row) =>
          Array.from(row.children, (cell) => cell.textContent.trim()).slice(0, 2),
        );
      const note = () =>
        seen.push({
          status: region.querySelector('[role=status]').textContent.trim(),
          bids: side('Bids').slice(0, depth),
          asks: side('Asks').reverse().slice(0, depth),
        });
      new MutationObserver(note).observe(region, { subtree: true, childList: true, characterData: true });
      note();
      return seen;
    }, depth);
    const plain = (levels) => levels.map((level) => level.map(unpadded));
    return async () =>
      (await notes.jsonValue()).map(({ status, bids, asks }) => ({
        status,
        bids: plain(bids),
        asks: plain(asks),
      }));
  }
}
