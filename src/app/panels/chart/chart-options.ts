import {
  CrosshairMode,
  LineStyle,
  type CandlestickSeriesPartialOptions,
  type ChartOptions,
  type DeepPartial,
  type PriceFormatCustom,
} from 'lightweight-charts';
import { CANVAS_FONT_FAMILY } from '../../shared/canvas/surface';
import { placesOf } from '../../shared/format/format';
import { formatReading } from '../../shared/plot/price-scale';
import type { ThemeColors } from '../../shared/theme/theme';
import type { ChartTime } from './chart-time';

export const BAR_SPACING = 8;
/** Shares of the plot's height that the candles leave to the legend and the volumes. */
export const PRICE_MARGINS = { top: 0.16, bottom: 0.22 };

export const BASE_OPTIONS: DeepPartial<ChartOptions> = {
  // The library's logo adds a style element and inner HTML, which a strict CSP forbids. The panel credits it.
  layout: { attributionLogo: false, fontFamily: CANVAS_FONT_FAMILY, fontSize: 11 },
  crosshair: { mode: CrosshairMode.Normal, horzLine: { visible: false, labelVisible: false } },
  // The library sizes the price axis and takes its drags, but would let labels cover its text.
  rightPriceScale: { borderVisible: false, textColor: 'transparent', scaleMargins: PRICE_MARGINS },
  timeScale: { barSpacing: BAR_SPACING, rightOffset: 4 },
  // So that a finger can still scroll a phone's page.
  handleScroll: { vertTouchDrag: false },
};

export function colorOptions(colors: ThemeColors): DeepPartial<ChartOptions> {
  const grid = { color: `${colors.line}99` };
  return {
    layout: { background: { color: colors.surface }, textColor: colors.textMuted },
    grid: { vertLines: grid, horzLines: grid },
    timeScale: { borderColor: colors.line },
    crosshair: {
      vertLine: { color: colors.textMuted, style: LineStyle.Dashed, labelBackgroundColor: colors.lineStrong },
    },
  };
}

/** Rising candles are hollow, so that colour is not the only cue. */
export function candleColors({ buy, sell, surface }: ThemeColors): CandlestickSeriesPartialOptions {
  return {
    upColor: surface,
    borderUpColor: buy,
    wickUpColor: buy,
    downColor: sell,
    borderDownColor: sell,
    wickDownColor: sell,
  };
}

export function timeOptions(time: ChartTime, intervalMs: number): DeepPartial<ChartOptions> {
  return {
    localization: { timeFormatter: (at: number) => time.label(time.fromChart(at)) },
    timeScale: {
      timeVisible: intervalMs < 86_400_000,
      secondsVisible: intervalMs < 60_000,
      tickMarkFormatter: (at: number, type: number) => time.tickLabel(time.fromChart(at), type),
    },
  };
}

/** @param onGrid Is told the prices of the grid's lines, each time that the library chooses them. */
export function priceFormat(
  tickSize: string,
  onGrid: (prices: readonly number[]) => void,
): PriceFormatCustom {
  const places = placesOf(tickSize);
  const formatter = (price: number): string => formatReading(Math.abs(price), tickSize);
  return {
    type: 'custom',
    // The library spaces its axis only by powers of ten, and 1 / 1e-9 is not quite one.
    minMove: Number(`1e-${places}`),
    base: Number(`1e${places}`),
    formatter,
    tickmarksFormatter: (prices: readonly number[]) => {
      onGrid(prices.filter((price) => price >= 0));
      return prices.map(formatter);
    },
  };
}
