import { Dec } from '../../../domain/decimal';
import type { Side } from '../../../domain/market-data';
import { formatNumber } from '../../shared/format/format';
import { timeOfDay } from '../../shared/format/time';
import type { ReadoutLine } from '../../shared/plot/plot';
import type { Scale } from '../../shared/plot/scale';
import type { Point } from '../../shared/plot/viewport';
import { bubbleAt, bubblesOf, type Bubble } from './bubbles';
import { contrastOf, heatGrid, type Contrast, type HeatGrid } from './heat-grid';
import type { HeatHistory } from './heat-history';

/** The history holds floats, which are good for this many digits. */
const DIGITS = 5;

/** What the heatmap shows. It points into the history, so it is good until the next sample. */
export interface HeatScene {
  readonly scale: Scale;
  readonly now: number;
  readonly grid: HeatGrid;
  readonly contrast: Contrast;
  readonly bubbles: readonly Bubble[];
  /** NaN while there is none that can be trusted. */
  readonly bid: number;
  readonly ask: number;
}

export function heatScene({ liquidity, prints, now }: HeatHistory, scale: Scale): HeatScene {
  const grid = heatGrid(liquidity, scale);
  const { bid = NaN, ask = NaN } = liquidity.at(now) ?? {};
  return { scale, now, grid, contrast: contrastOf(grid), bubbles: bubblesOf(prints, scale), bid, ask };
}

export function readHeat({ scale, now, grid, bubbles }: HeatScene, at: Point): ReadoutLine[] {
  const time = scale.valueAt(at.x);
  const band = grid.bands.indexOf(scale.priceAt(at.y));
  if (band < 0) return [];
  const strip = grid.strips.find(({ left, right }) => left <= at.x && at.x < right);
  const resting = strip ? grid.sizeIn(strip.column, band) : NaN;
  const edges = { from: scale.y(grid.bands.floorOf(band + 1)), to: scale.y(grid.bands.floorOf(band)) };
  const traded = (side: Side): string => rounded(bubbleAt(bubbles, side, at, edges)?.volume ?? 0);
  return [
    { label: 'Time', value: time > now ? 'Now' : timeOfDay(time) },
    { label: 'Price', value: grid.bands.describe(band) },
    { label: 'Resting', value: Number.isNaN(resting) ? 'No data' : rounded(resting) },
    { label: 'Bought', value: traded('buy'), tone: 'buy' },
    { label: 'Sold', value: traded('sell'), tone: 'sell' },
  ];
}

function rounded(size: number): string {
  return formatNumber(Dec.tryParse(size.toPrecision(DIGITS))?.toString() ?? 'Too large');
}
