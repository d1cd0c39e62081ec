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

  /** The row of the order with this price, as it is padded on screen. */
  rowAt(price: string) {
    return this.region.getByRole('row').filter({ has: this.region.page().getByText(price, { exact: true }) });
  }

  /** The rows of the tab in view, newest first. */
  rows(columns = ['Side', 'Size', 'Price', 'Status']) {
    return readRows(this.region.getByRole('table'), columns);
  }
}
