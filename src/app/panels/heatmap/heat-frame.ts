import {
  around,
  clamp,
  fitPrices,
  fixedFrame,
  trackPrice,
  type PlotFrame,
  type Range,
  type View,
  type ZoomLimits,
} from '../../shared/plot/viewport';
import type { HeatHistory } from './heat-history';
import { midOf, ROWS, type Liquidity } from './liquidity';

/** This share of the width lies after now, and shows the book as it stands. */
const PRESENT_SHARE = 0.12;
/** The time axis starts this short, so that seconds of history fill it, and grows to so many samples. */
const LEAST_SPAN_MS = 8000;
const FOLLOWED_COLUMNS = 720;
/** Unless the price moves further, the price axis holds so many bands: fewer if the book is shallow. */
const FOLLOWED_ROWS: Range = { from: 16, to: 110 };

export function heatLimits({ bands }: Liquidity): ZoomLimits {
  return { x: { from: 2000, to: 24 * 3_600_000 }, y: { from: 8 * bands.step, to: 2 * ROWS * bands.step } };
}

/** The times and prices to show. Undefined until the market has had a price. */
export function heatFrame(
  { liquidity, now }: HeatHistory,
  view: View,
  before?: PlotFrame,
): PlotFrame | undefined {
  const fixed = fixedFrame(view);
  if (fixed) return fixed;
  const width = view.width ?? watchedSpan(liquidity) / (1 - PRESENT_SHARE);
  const x = { from: now - (1 - PRESENT_SHARE) * width, to: now + PRESENT_SHARE * width };
  const y = followPrices(liquidity, x.from, view.height, before?.y);
  return y && { x, y };
}

function watchedSpan(liquidity: Liquidity): number {
  let span = 0;
  for (let index = Math.max(0, liquidity.count - FOLLOWED_COLUMNS); index < liquidity.count; index++) {
    const { start, end } = liquidity.column(index);
    span += end - start;
  }
  return Math.max(LEAST_SPAN_MS, span);
}

function followPrices(
  liquidity: Liquidity,
  since: number,
  height?: number,
  before?: Range,
): Range | undefined {
  const { latest, bands } = liquidity;
  const mid = latest && midOf(latest);
  if (!latest || !mid) return before;
  if (height) return trackPrice(mid, height, before);
  let { from, to } = around(mid, bands.step * clamp(latest.depth / bands.step, FOLLOWED_ROWS));
  for (let index = Math.max(0, liquidity.indexAt(since)); index < liquidity.count; index++) {
    const { bid, ask } = liquidity.column(index);
    from = Math.min(from, bid || ask || from);
    to = Math.max(to, ask || bid || to);
  }
  return fitPrices({ from, to }, before);
}
