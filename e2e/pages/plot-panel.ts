import { expect, type Locator } from '@playwright/test';

const AXIS_WIDTH = 76;

/** The heatmap or the footprint. Places across it are shares of its width. */
export class PlotPanel {
  readonly surface: Locator;
  readonly follow: Locator;

  constructor(readonly region: Locator) {
    this.surface = region.getByRole('application');
    this.follow = region.getByRole('button', { name: 'Follow the market' });
  }

  /** The readout as an object, read in one go. */
  readout() {
    return this.region.evaluate(async (region) => {
      await new Promise((painted) => requestAnimationFrame(() => requestAnimationFrame(painted)));
      const terms = Array.from(region.querySelectorAll('dt'));
      return Object.fromEntries(terms.map((term) => [term.textContent, term.nextElementSibling.textContent]));
    });
  }

  async place(across: number, y: number) {
    const box = await this.surface.boundingBox();
    return { x: box.x + across * (box.width - AXIS_WIDTH), y: box.y + y };
  }

  async read(across: number, y: number) {
    const at = await this.place(across, y);
    await this.region.page().mouse.move(at.x, at.y);
    return this.readout();
  }

  /** The middle of the price band at a height, or NaN. */
  async priceAt(y: number) {
    const { Price = 'none' } = await this.read(0.93, y);
    const [low, high = low] = Price.replaceAll(',', '').split(' – ').map(Number);
    return (low + high) / 2;
  }

  /** Finds a price as a user does, by pointing and reading. */
  async heightOf(price: number) {
    const [top, below] = [await this.priceAt(20), await this.priceAt(320)];
    const perPixel = (top - below) / 300;
    let y = 20 + (top - price) / perPixel;
    expect(y).not.toBeNaN();
    y += ((await this.priceAt(y)) - price) / perPixel;
    return Math.round(y);
  }

  /** Waits until the readout at a price includes `expected`, and gives the price's height. */
  async reads(across: number, price: number, expected: object) {
    let y = 0;
    await expect(async () => {
      y = await this.heightOf(price);
      expect(await this.read(across, y)).toMatchObject(expected);
    }).toPass({ timeout: 15_000 });
    return y;
  }

  /** How many pixels within `reach` of a height have just the colour of a design token. */
  pixels(token: string, y: number, reach = 3) {
    return this.region.locator('canvas').evaluate(
      (canvas: HTMLCanvasElement, { token, y, reach, axis }) => {
        const hex = getComputedStyle(canvas).getPropertyValue(token).trim();
        const wanted = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
        // Reading a copy leaves the page's own canvas as it is.
        const copy = new OffscreenCanvas(canvas.width - axis, 2 * reach + 1).getContext('2d');
        copy.drawImage(canvas, 0, reach - y);
        const { data } = copy.getImageData(0, 0, copy.canvas.width, copy.canvas.height);
        let count = 0;
        for (let at = 0; at < data.length; at += 4)
          if (wanted.every((level, channel) => Math.abs(data[at + channel] - level) < 40)) count++;
        return count;
      },
      { token, y, reach, axis: AXIS_WIDTH },
    );
  }
}
