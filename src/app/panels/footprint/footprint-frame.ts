import type { Bands } from '../../shared/plot/bands';
import type { PlotSize } from '../../shared/plot/scale';
import {
  around,
  fitPrices,
  fixedFrame,
  middleOf,
  trackPrice,
  type PlotFrame,
  type Range,
  type View,
  type ZoomLimits,
} from '../../shared/plot/viewport';
import type { Series } from './flow';

const BAR_PIXELS = 96;
const LEAST_ROWS = 10;

/** Across the plot, bar number `n` lies between `n` and `n + 1`. These are the indexes in `bars` within `x`. */
export function barsIn({ bars, dropped }: Series, x: Range): Range {
  return {
    from: Math.max(0, Math.floor(x.from) - dropped),
    to: Math.max(0, Math.min(bars.length, Math.ceil(x.to) - dropped)),
  };
}

export function footprintLimits({ step }: Bands): ZoomLimits {
  return { x: { from: 2, to: 60 }, y: { from: 4 * step, to: 1e6 * step } };
}

/** The bars and prices to show. Undefined until there is a trade. */
export function footprintFrame(
  series: Series,
  bands: Bands,
  area: PlotSize,
  view: View,
  before?: PlotFrame,
): PlotFrame | undefined {
  const last = series.bars.at(-1);
  if (!last) return undefined;
  const fixed = fixedFrame(view);
  if (fixed) return fixed;
  const to = series.dropped + series.bars.length + 0.1;
  const x = { from: to - (view.width ?? Math.max(2, Math.floor(area.width / BAR_PIXELS)) + 0.1), to };
  if (view.height) return { x, y: trackPrice(Number(last.close), view.height, before?.y) };

  const shown = barsIn(series, x);
  const rows = series.bars.slice(shown.from, shown.to).map((bar) => [...bar.rows.keys()]);
  const from = bands.floorOf(Math.min(...rows.map((keys) => Math.min(...keys))));
  const traded = { from, to: bands.floorOf(Math.max(...rows.map((keys) => Math.max(...keys))) + 1) };
  const wanted = around(middleOf(traded), Math.max(traded.to - from, LEAST_ROWS * bands.step));
  return { x, y: fitPrices(wanted, before?.y) };
}
