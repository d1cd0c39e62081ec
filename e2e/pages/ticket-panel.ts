import type { Locator } from '@playwright/test';

/** Each type's segment, and its option among the stops. */
const TYPES = {
  limit: ['Limit'],
  market: ['Market'],
  stop: ['Stop', 'stop'],
  stopLimit: ['Stop', 'stopLimit'],
  trailingStop: ['Stop', 'trailingStop'],
  oco: ['OCO'],
};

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

  /** Chooses a side and a type, and types into the fields with these labels. */
  async compose(side: 'Buy' | 'Sell', type: keyof typeof TYPES, fields: Record<string, string>) {
    const [segment, stopType] = TYPES[type];
    await this.region.getByRole('radio', { name: side }).check();
    await this.region.getByRole('radio', { name: segment }).check();
    if (stopType) await this.choose('Stop type', stopType);
    for (const [name, text] of Object.entries(fields)) await this.field(name).fill(text);
  }

  choose(name: string, option: string) {
    return this.region.getByRole('combobox', { name }).selectOption(option);
  }

  showMoreOptions() {
    return this.region.getByText('More options').click();
  }

  async place(side: 'Buy' | 'Sell', size: string, price?: string) {
    await this.fill(side, size, price);
    await this.submit.click();
  }
}
