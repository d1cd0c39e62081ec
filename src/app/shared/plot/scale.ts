import { formatReading, type PriceScale } from './price-scale';
import { lengthOf, type PlotFrame } from './viewport';

/** The least. Long prices get more. */
export const PRICE_AXIS_WIDTH = 76;
export const TIME_AXIS_HEIGHT = 20;

export interface PlotSize {
  readonly width: number;
  readonly height: number;
}

/** The width of a price axis that has room for prices up to `highest`. */
export function priceAxisWidth(highest: number, tickSize: string): number {
  return Math.max(PRICE_AXIS_WIDTH, 7 * formatReading(highest, tickSize).length + 10);
}

/** What is left of a canvas for prices, once the axes and a footer have their room. */
export function plotArea({ width, height }: PlotSize, axisWidth: number, footer: number): PlotSize {
  return {
    width: Math.max(1, Math.floor(width - axisWidth)),
    height: Math.max(1, Math.floor(height - TIME_AXIS_HEIGHT - footer)),
  };
}

/** Converts between a frame's values and the pixels of its area. */
export class Scale {
  constructor(
    readonly frame: PlotFrame,
    readonly area: PlotSize,
  ) {}

  get prices(): PriceScale {
    return { top: this.frame.y.to, bottom: this.frame.y.from, ...this.area };
  }

  x(value: number): number {
    return ((value - this.frame.x.from) / lengthOf(this.frame.x)) * this.area.width;
  }

  y(price: number): number {
    return ((this.frame.y.to - price) / lengthOf(this.frame.y)) * this.area.height;
  }

  valueAt(x: number): number {
    return this.frame.x.from + (x / this.area.width) * lengthOf(this.frame.x);
  }

  priceAt(y: number): number {
    return this.frame.y.to - (y / this.area.height) * lengthOf(this.frame.y);
  }
}
