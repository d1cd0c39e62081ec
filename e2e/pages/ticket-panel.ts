import type { Locator } from '@playwright/test';

export class TicketPanel {
  readonly price: Locator;
  readonly size: Locator;
  readonly submit: Locator;
  /** What became of the last order. */
  readonly outcome: Locator;

  constructor(readonly region: Locator) {
    this.price = region.getByRole('textbox', { name: 'Price', exact: true });
    this.size = region.getByRole('textbox', { name: 'Size', exact: true });
    this.submit = region.getByRole('button', { name: /^(Buy|Sell)/ });
    this.outcome = region.getByRole('status');
  }

  /** Fills in a limit order, or a market order if there is no price. */
  async fill(side: 'Buy' | 'Sell', size: string, price?: string) {
    await this.region.getByRole('radio', { name: side }).check();
    await this.region.getByRole('radio', { name: price === undefined ? 'Market' : 'Limit' }).check();
    if (price !== undefined) await this.price.fill(price);
    await this.size.fill(size);
  }

  field(name: string) {
    return this.region.getByRole('textbox', { name, exact: true });
  }

  /** Fills in a stop that trades at market. */
  async fillStop(side: 'Buy' | 'Sell', size: string, stopPrice: string) {
    await this.region.getByRole('radio', { name: side }).check();
    await this.region.getByRole('radio', { name: 'Stop' }).check();
    await this.field('Stop price').fill(stopPrice);
    await this.size.fill(size);
  }

  choose(name: string, option: string) {
    return this.region.getByRole('combobox', { name }).selectOption(option);
  }

  async place(side: 'Buy' | 'Sell', size: string, price?: string) {
    await this.fill(side, size, price);
    await this.submit.click();
  }
}
