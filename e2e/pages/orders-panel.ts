import type { Locator } from '@playwright/test';
import { readRows } from './table';

export class OrdersPanel {
  /** The commands that the server has not settled, and those it refused, newest first. */
  readonly queue: Locator;

  constructor(readonly region: Locator) {
    this.queue = region.getByRole('list', { name: 'Command queue' }).getByRole('listitem');
  }

  show(tab: 'Open' | 'Closed' | 'Fills') {
    return this.region.getByRole('tab', { name: tab }).click();
  }

  /** The rows of the tab in view, newest first. */
  rows(columns = ['Side', 'Size', 'Price', 'Status']) {
    return readRows(this.region.getByRole('table'), columns);
  }
}
