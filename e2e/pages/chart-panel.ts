import { expect, type Locator } from '@playwright/test';

/** The candle chart as its user sees it. */
export class ChartPanel {
  readonly legend: Locator;
  readonly plot: Locator;
  readonly lines: Locator;

  constructor(readonly region: Locator) {
    this.legend = region.getByRole('group', { name: 'Legend' });
    this.plot = region.getByRole('application');
    this.lines = region.getByRole('listitem');
  }

  setInterval(label: string) {
    return this.region.getByRole('combobox', { name: 'Interval' }).selectOption(label);
  }

  /** The tag by which an order such as "Buy 2" is moved. */
  grip(order: string) {
    return this.region.getByRole('slider', { name: `Move ${order}` });
  }

  /** Presses on an order's tag and moves it down by `pixels`, without letting go. Returns the price shown. */
  async pull(order: string, pixels: number) {
    const { mouse } = this.region.page();
    const grip = this.grip(order);
    const before = await grip.getAttribute('aria-valuenow');
    await grip.hover();
    const { x, y, width, height } = await grip.boundingBox();
    await mouse.down();
    await mouse.move(x + width / 2, y + height / 2 + pixels);
    await expect(grip).not.toHaveAttribute('aria-valuenow', before);
    return grip.getAttribute('aria-valuenow');
  }
}
