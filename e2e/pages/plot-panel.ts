import type { Locator } from '@playwright/test';

const AXIS_WIDTH = 76;

/** A panel with a plot, such as the heatmap. Places across it are shares of its width. */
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
}
