import { signal, untracked, type Signal } from '@angular/core';
import {
  CandlestickSeries,
  createChart,
  createSeriesMarkers,
  HistogramSeries,
  LineSeries,
  type IChartApi,
  type ISeriesApi,
  type ISeriesMarkersPluginApi,
  type SeriesDataItemTypeMap,
  type SeriesType,
  type Time,
  type UTCTimestamp,
} from 'lightweight-charts';
import type { Reading } from '../../../domain/indicators';
import type { Candle } from '../../../domain/market-data';
import type { SurfaceSize } from '../../shared/canvas/surface';
import { sameScale, type PriceScale } from '../../shared/plot/price-scale';
import type { ThemeColors } from '../../shared/theme/theme';
import {
  BAR_SPACING,
  BASE_OPTIONS,
  candleColors,
  colorOptions,
  PRICE_MARGINS,
  priceFormat,
  timeOptions,
} from './chart-options';
import { ChartTime } from './chart-time';
import type { FillMark } from './fill-marks';
import { seriesChange, type SeriesChange } from './series-change';
import { sameItems, STUDIES, type Readings } from './studies';

/** How the plot is set up. A new one redraws everything. */
export interface PlotLook {
  readonly marketId: string;
  readonly tickSize: string;
  readonly intervalMs: number;
  readonly colors: ThemeColors;
  readonly reducedMotion: boolean;
  readonly locale: string;
}

export interface PlotContent {
  readonly candles: readonly Candle[];
  readonly readings: Readings;
  readonly fills: readonly FillMark[];
}

const NOTHING: PlotContent = { candles: [], readings: new Map(), fills: [] };
/** Older candles are wanted when fewer than this many lie left of the view. */
const SPARE_CANDLES = 30;
const MOST_TOP_MARGIN = 0.45;
const UNLABELLED = { lastValueVisible: false, priceLineVisible: false };

/** The one place that drives lightweight-charts: values go in, and what the user did comes out as signals. */
export class CandlePlot {
  private readonly currentScale = signal<PriceScale | undefined>(undefined, { equal: sameScale });
  private readonly grid = signal<readonly number[]>([], { equal: sameItems });
  private readonly pointed = signal<number | undefined>(undefined);
  private readonly leftEdge = signal<number | undefined>(undefined);
  private readonly away = signal(false);

  readonly scale: Signal<PriceScale | undefined> = this.currentScale.asReadonly();
  readonly gridPrices: Signal<readonly number[]> = this.grid.asReadonly();
  /** The time of the candle under the crosshair. */
  readonly pointedTime: Signal<number | undefined> = this.pointed.asReadonly();
  /** The time of the oldest candle, while the view is near it. */
  readonly nearOldest: Signal<number | undefined> = this.leftEdge.asReadonly();
  readonly scrolledBack: Signal<boolean> = this.away.asReadonly();

  private readonly chart: IChartApi;
  private readonly prices: ISeriesApi<'Candlestick'>;
  private readonly volumes: ISeriesApi<'Histogram'>;
  private readonly studies;
  private readonly markers: ISeriesMarkersPluginApi<Time>;
  private look: PlotLook | undefined;
  private shown = NOTHING;
  private time = new ChartTime(0, 0);
  /** Volumes are drawn as shares of this, because the library refuses values beyond about 1e14. */
  private volumeUnit = 1;

  constructor(host: HTMLElement) {
    this.chart = createChart(host, BASE_OPTIONS);
    this.volumes = this.chart.addSeries(HistogramSeries, { ...UNLABELLED, priceScaleId: '' });
    this.volumes.priceScale().applyOptions({ scaleMargins: { top: 0.84, bottom: 0 } });
    this.prices = this.chart.addSeries(CandlestickSeries, { lastValueVisible: false });
    this.studies = STUDIES.map((study) => ({
      ...study,
      series: this.chart.addSeries(LineSeries, {
        ...UNLABELLED,
        lineWidth: 1,
        crosshairMarkerVisible: false,
        autoscaleInfoProvider: () => null,
      }),
    }));
    this.markers = createSeriesMarkers(this.prices);
    // The library has no event for a change of price scale, but it asks for this view each time it paints.
    const observer = { renderer: () => ({ draw: (): void => untracked(() => this.readView()) }) };
    this.prices.attachPrimitive({ paneViews: () => [observer] });
    this.chart.subscribeCrosshairMove(({ time }) =>
      this.pointed.set(time === undefined ? undefined : this.time.fromChart(time as number)),
    );
  }

  resize({ width, height }: SurfaceSize): void {
    this.chart.resize(width, height);
  }

  /** Keeps the candles below the top `pixels` of a chart that is `height` tall, as far as that leaves them room. */
  keepTopClear(pixels: number, height: number): void {
    const top = Math.min(MOST_TOP_MARGIN, Math.max(PRICE_MARGINS.top, (1.2 * pixels) / Math.max(1, height)));
    this.prices.priceScale().applyOptions({ scaleMargins: { ...PRICE_MARGINS, top } });
  }

  draw(look: PlotLook, content: PlotContent): void {
    const fresh =
      look.marketId !== this.look?.marketId ||
      look.intervalMs !== this.look.intervalMs ||
      this.shown.candles.length === 0;
    if (fresh) this.time = new ChartTime(look.intervalMs, content.candles.at(-1)?.time ?? 0);
    const before = fresh || look !== this.look ? NOTHING : this.shown;
    if (before === NOTHING) this.applyLook(look);
    this.look = look;
    this.shown = content;

    if (content.readings !== before.readings) this.drawStudies(before.readings, content.readings);
    this.drawCandles(seriesChange(before.candles, content.candles), look.colors);
    if (content.fills !== before.fills) this.drawFills(content.fills, look.colors);
    if (fresh) this.showLatest();
  }

  showLatest(): void {
    this.chart.timeScale().resetTimeScale();
    this.chart.timeScale().applyOptions({ barSpacing: BAR_SPACING });
    this.prices.priceScale().setAutoScale(true);
  }

  zoom(factor: number): void {
    const timeScale = this.chart.timeScale();
    timeScale.applyOptions({ barSpacing: timeScale.options().barSpacing * factor });
  }

  /** Keeps each price where it is until the returned function is called. */
  holdPrices(): () => void {
    const scale = this.prices.priceScale();
    const { autoScale } = scale.options();
    scale.setAutoScale(false);
    return () => scale.setAutoScale(autoScale);
  }

  /** Moves the crosshair by `steps` candles, from the newest if it is not shown, and keeps it in view. */
  stepCrosshair(steps: number): void {
    const { candles } = this.shown;
    const from = candles.findLastIndex(({ time }) => time <= (this.pointed() ?? Infinity));
    const index = Math.min(candles.length - 1, Math.max(0, from + steps));
    const [candle, range] = [candles[index], this.chart.timeScale().getVisibleLogicalRange()];
    if (!candle || !range) return;
    const shift = Math.min(0, index - 1 - range.from) + Math.max(0, index + 1 - range.to);
    if (shift !== 0)
      this.chart.timeScale().setVisibleLogicalRange({ from: range.from + shift, to: range.to + shift });
    this.chart.setCrosshairPosition(Number(candle.close), this.at(candle.time), this.prices);
    this.pointed.set(candle.time);
  }

  clearCrosshair(): void {
    this.chart.clearCrosshairPosition();
    this.pointed.set(undefined);
  }

  destroy(): void {
    this.chart.remove();
  }

  private applyLook({ colors, tickSize, intervalMs, reducedMotion }: PlotLook): void {
    const format = { priceFormat: priceFormat(tickSize, (prices) => untracked(() => this.grid.set(prices))) };
    this.chart.applyOptions(colorOptions(colors));
    this.chart.applyOptions({
      ...timeOptions(this.time, intervalMs),
      kineticScroll: { touch: !reducedMotion },
    });
    this.prices.applyOptions({ ...candleColors(colors), ...format, priceLineColor: colors.textSoft });
    for (const { series, color } of this.studies) series.applyOptions({ color: colors[color], ...format });
  }

  private drawCandles(change: SeriesChange<Candle>, colors: ThemeColors): void {
    const volumes = change.points.map(({ volume }) => Number(volume));
    if (change.type === 'replace') this.volumeUnit = Math.max(Number.MIN_VALUE, ...volumes);
    this.apply(this.prices, change, ({ time, open, high, low, close }) => ({
      time: this.at(time),
      open: Number(open),
      high: Number(high),
      low: Number(low),
      close: Number(close),
    }));
    this.apply(this.volumes, change, ({ time, open, close, volume }) => ({
      time: this.at(time),
      value: Math.min(1e12, Number(volume) / this.volumeUnit),
      color: `${Number(close) < Number(open) ? colors.sell : colors.buy}47`,
    }));
  }

  private drawStudies(before: Readings, after: Readings): void {
    const same = (a: Reading, b: Reading): boolean => a.time === b.time && a.value === b.value;
    for (const { id, series } of this.studies) {
      const change = seriesChange(before.get(id) ?? [], after.get(id) ?? [], same);
      this.apply(series, change, ({ time, value }) => ({ time: this.at(time), value }));
    }
  }

  private drawFills(fills: readonly FillMark[], colors: ThemeColors): void {
    this.markers.setMarkers(
      fills.map(({ time, side }) => ({
        time: this.at(time),
        color: colors[side],
        ...(side === 'buy'
          ? { position: 'belowBar', shape: 'arrowUp' }
          : { position: 'aboveBar', shape: 'arrowDown' }),
      })),
    );
  }

  private apply<Type extends SeriesType, Point>(
    series: ISeriesApi<Type>,
    { type, points }: SeriesChange<Point>,
    toData: (point: Point) => SeriesDataItemTypeMap[Type],
  ): void {
    if (type === 'replace') series.setData(points.map(toData));
    else for (const point of points) series.update(toData(point));
  }

  private readView(): void {
    const { width, height } = this.chart.paneSize();
    const [top, bottom] = [this.prices.coordinateToPrice(0), this.prices.coordinateToPrice(height)];
    const { candles } = this.shown;
    const drawn = candles.length > 0 && top !== null && bottom !== null && top > bottom;
    this.currentScale.set(drawn ? { top, bottom, width, height } : undefined);
    const range = this.chart.timeScale().getVisibleLogicalRange();
    this.leftEdge.set(range && range.from < SPARE_CANDLES ? candles[0]?.time : undefined);
    this.away.set(range !== null && range.to < candles.length - 2);
  }

  private at(epochMs: number): UTCTimestamp {
    return this.time.toChart(epochMs) as UTCTimestamp;
  }
}
