import type { Bands } from '../../shared/plot/bands';
import type { Scale } from '../../shared/plot/scale';
import type { HeatColumn, Liquidity } from './liquidity';

const LEAST_BAND_PIXELS = 2.5;
/** Contrast is judged from about this many columns. */
const CONTRAST_COLUMNS = 32;

/** The pixels, from `left` up to `right`, that show one sample of the book. */
interface Strip {
  readonly left: number;
  readonly right: number;
  readonly column: HeatColumn;
}

/** How the history falls on the screen. Pixels in no strip are a gap. */
export interface HeatGrid {
  readonly strips: readonly Strip[];
  readonly bands: Bands;
  /** The highest band in view, and how many there are. */
  readonly top: number;
  readonly count: number;
  /** The size resting in one of `bands`, or NaN where it was not watched. */
  readonly sizeIn: (column: HeatColumn, band: number) => number;
}

/** The sizes that get the coldest and the hottest colour. */
export interface Contrast {
  readonly cold: number;
  readonly hot: number;
}

export function heatGrid(liquidity: Liquidity, scale: Scale): HeatGrid {
  const bands = liquidity.bands.widened(scale, LEAST_BAND_PIXELS);
  const rows = bands.ticks / liquidity.bands.ticks;
  const top = bands.indexOf(scale.frame.y.to);
  const strips: { left: number; right: number; column: HeatColumn }[] = [];
  for (let x = 0; x < scale.area.width; x++) {
    const column = liquidity.at(scale.valueAt(x + 0.5));
    const last = strips.at(-1);
    if (column && last?.column === column) last.right++;
    else if (column) strips.push({ left: x, right: x + 1, column });
  }
  const count = top - bands.indexOf(scale.frame.y.from) + 1;
  return { strips, bands, top, count, sizeIn: (column, band) => column.sum(band * rows, rows) };
}

/** Judged by what is in view, and by rank, so that one huge order does not black out all the rest. */
export function contrastOf({ strips, top, count, sizeIn }: HeatGrid): Contrast {
  const sizes: number[] = [];
  const stride = Math.ceil(strips.length / CONTRAST_COLUMNS);
  for (let index = strips.length - 1; index >= 0; index -= stride) {
    for (let band = top; band > top - count; band--) {
      const size = sizeIn((strips[index] as Strip).column, band);
      if (size > 0) sizes.push(size);
    }
  }
  const sorted = Float32Array.from(sizes).sort();
  const rank = (share: number): number => sorted[Math.floor(share * sorted.length)] ?? 1;
  // An even book must look even, not have its noise stretched over every colour.
  const hot = Math.max(rank(0.985), 5 * rank(0.5));
  return { cold: Math.min(rank(0.1), hot / 20), hot };
}

/** From 0 for nothing to 1 for `hot` and above. The least size that rests is still told from none. */
export function heatOf(size: number, { cold, hot }: Contrast): number {
  if (size === 0) return 0;
  return 0.06 + 0.94 * Math.min(1, Math.max(0, (size - cold) / (hot - cold))) ** 0.7;
}
