import { expect, type Locator } from '@playwright/test';
import type { Desk } from './desk';

const COLUMNS = ['Orders', 'Bid', 'Price', 'Ask', 'Vol', 'P&L'] as const;
type Column = (typeof COLUMNS)[number];

export class LadderPanel {
  readonly region: Locator;
  readonly grid: Locator;
  readonly prices: Locator;
  readonly step: Locator;
  readonly armed: Locator;
  /** The button that says where the market has gone. */
  readonly away: Locator;

  constructor(private readonly desk: Desk) {
    this.region = desk.panel('Ladder');
    this.grid = this.region.getByRole('grid');
    this.prices = this.grid.getByRole('rowheader');
    this.step = this.region.getByRole('combobox', { name: 'Row step' });
    this.armed = this.region.getByRole('switch', { name: 'One-click trading' });
    this.away = this.region.getByRole('button', { name: /^Market is/ });
  }

  /** Opens the desk on a book of one lot bid at 999 and 998 and offered at 1001 and 1002, one dollar a row. */
  static async overQuietBook(desk: Desk, trader: Desk['api']) {
    for (const price of ['999', '998']) await trader.place('buy', '1', price);
    for (const price of ['1001', '1002']) await trader.place('sell', '1', price);
    await desk.open();
    const ladder = new LadderPanel(desk);
    await expect(ladder.cell('999', 'Bid')).toHaveText('1.0000');
    return ladder;
  }

  cell(price: string, column: Column) {
    const header = this.desk.page
      .getByRole('rowheader')
      .filter({ hasText: new RegExp(`^\\s*${price.replace(/\B(?=(\d{3})+$)/g, ',')}\\s*$`) });
    return this.grid.getByRole('row').filter({ has: header }).locator('> *').nth(COLUMNS.indexOf(column));
  }

  /** The user's orders on a row. */
  order(price: string) {
    return this.cell(price, 'Orders').getByRole('img');
  }

  /** Picks up an order and holds it over another row. */
  async carry(from: string, to: string) {
    await this.order(from).hover();
    await this.desk.page.mouse.down();
    await this.cell(to, 'Orders').hover();
  }
}
