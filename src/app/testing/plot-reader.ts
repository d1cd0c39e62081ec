import { TestBed } from '@angular/core/testing';
import { fireEvent } from '@testing-library/dom';
import { PRICE_AXIS_WIDTH } from '../shared/plot/scale';
import { pixelsOf } from './canvas';
import { eventually, textOf } from './render';

/** Reads the `tb-plot` in a panel as its user does, by pointing. Places across it are shares of its width. */
export class PlotReader {
  constructor(private readonly panel) {}

  get surface() {
    return this.panel.querySelector('[role=application]');
  }

  /** The readout's values by their labels. */
  readout() {
    TestBed.tick();
    const terms = Array.from(this.panel.querySelectorAll('dt'));
    return Object.fromEntries(terms.map((term) => [textOf(term), textOf(term.nextElementSibling)]));
  }

  read(across, y) {
    const { left, top, width } = this.surface.getBoundingClientRect();
    const clientX = left + across * (width - PRICE_AXIS_WIDTH);
    fireEvent.pointerMove(this.surface, { clientX, clientY: top + y });
    return this.readout();
  }

  /** The height of a price, from the prices at two other heights and then corrected once. NaN without any. */
  heightOf(price) {
    const [top, below] = [this.priceAt(20), this.priceAt(320)];
    const perPixel = (top - below) / 300;
    const y = 20 + (top - price) / perPixel;
    return Number.isFinite(y) ? Math.round(y + (this.priceAt(y) - price) / perPixel) : NaN;
  }

  /** Expects the readout at a price to come to include `expected`. */
  reads(across, price, expected) {
    return eventually(() => {
      const y = this.heightOf(price);
      return Number.isNaN(y) ? {} : this.read(across, y);
    }, jasmine.objectContaining(expected));
  }

  /** How many pixels within `reach` of a price have the colour of a design token. */
  pixels(token, price, reach) {
    const canvas = this.panel.querySelector('canvas');
    const strip = { y: this.heightOf(price) - reach, height: 2 * reach + 1 };
    return pixelsOf(canvas, token, { ...strip, width: canvas.width - PRICE_AXIS_WIDTH });
  }

  /** The middle of the price band at a height, near the right edge, where there is always something to read. */
  private priceAt(y) {
    const { Price = 'none' } = this.read(0.93, y);
    const [low, high = low] = Price.replaceAll(',', '').split(' – ').map(Number);
    return (low + high) / 2;
  }
}
