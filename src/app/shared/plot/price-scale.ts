import { Dec } from '../../../domain/decimal';
import { formatNumber, placesOf } from '../format/format';

/** Where prices are in a plot, which is `width` by `height` pixels without its axes. */
export interface PriceScale {
  readonly top: number;
  readonly bottom: number;
  readonly width: number;
  readonly height: number;
}

export function sameScale(a: PriceScale | undefined, b: PriceScale | undefined): boolean {
  return a?.top === b?.top && a?.bottom === b?.bottom && a?.width === b?.width && a?.height === b?.height;
}

/** A price that is a float, such as a grid line's or an average, to the places of the tick. */
export function formatReading(price: number, tickSize: string): string {
  return formatNumber(price.toFixed(placesOf(tickSize)));
}

export function yOf({ top, bottom, height }: PriceScale, price: string | number): number {
  return ((top - Number(price)) / (top - bottom)) * height;
}

/** The price on the tick that is nearest to `y`, within the plot. It is at least one tick. */
export function priceAt({ top, bottom, height }: PriceScale, y: number, tickSize: string): string {
  const share = Math.min(1, Math.max(0, y / height));
  const ticks = Math.round((top - share * (top - bottom)) / Number(tickSize));
  return Dec.of(Math.max(1, ticks)).times(Dec.parse(tickSize)).toString();
}

/** A price on the tick, and the height at which it was picked. */
export interface Spot {
  readonly y: number;
  readonly price: string;
}

/** Undefined outside the plot. */
export function spotAt(scale: PriceScale, y: number, tickSize: string): Spot | undefined {
  return y < 0 || y > scale.height ? undefined : { y: Math.round(y), price: priceAt(scale, y, tickSize) };
}

/** The price `ticks` higher, or lower if negative. It is at least one tick. */
export function nudged(price: string, ticks: number, tickSize: string): string {
  const tick = Dec.parse(tickSize);
  return Dec.max(
    tick,
    Dec.parse(price)
      .roundTo(tick, 'nearest')
      .plus(tick.times(Dec.of(ticks))),
  ).toString();
}
