import { Dec } from '../../../domain/decimal';
import { niceStep } from '../canvas/ticks';
import { formatAmount } from '../format/format';
import type { Scale } from './scale';
import { lengthOf } from './viewport';

/**
 * Prices cut into equal bands of whole ticks. Band 0 starts at zero. Each tick is drawn centred on its price,
 * so the edges lie half a tick low, which also keeps a float's error from changing a price's band.
 */
export class Bands {
  readonly tick: number;
  readonly step: number;

  constructor(
    readonly tickSize: string,
    readonly ticks: number,
  ) {
    this.tick = Number(tickSize);
    this.step = this.tick * ticks;
  }

  /** Bands of at least `share` of `price`. They are a power of ten ticks, so every round step is made of them. */
  static near(price: number, share: number, tickSize: string): Bands {
    const power = Math.ceil(Math.log10((price * share) / Number(tickSize)));
    return new Bands(tickSize, 10 ** Math.max(0, power));
  }

  indexOf(price: number): number {
    return Math.floor((price + this.tick / 2) / this.step);
  }

  floorOf(index: number): number {
    return index * this.step - this.tick / 2;
  }

  /** These bands, joined until each is at least `pixels` tall. */
  widened(scale: Scale, pixels: number): Bands {
    const least = (pixels * lengthOf(scale.frame.y)) / scale.area.height / this.step;
    return new Bands(this.tickSize, this.ticks * niceStep(Math.max(1, least)));
  }

  /** A band's exact price, or its first and last. */
  describe(index: number): string {
    const priceOf = (ticks: bigint): string =>
      formatAmount(Dec.parse(this.tickSize).times(Dec.of(ticks)).toString(), this.tickSize);
    const first = BigInt(index) * BigInt(this.ticks);
    return this.ticks === 1
      ? priceOf(first)
      : `${priceOf(first)} – ${priceOf(first + BigInt(this.ticks - 1))}`;
  }
}
