import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  computed,
  DestroyRef,
  effect,
  ElementRef,
  inject,
  input,
  linkedSignal,
  signal,
  viewChild,
} from '@angular/core';
import { outputFromObservable, toObservable, toSignal } from '@angular/core/rxjs-interop';
import { filter } from 'rxjs';
import type { Candle } from '../../../domain/market-data';
import type { Market } from '../../../protocol/markets';
import { NO_SIZE, sizesOf } from '../../shared/canvas/surface';
import { formatAmount, formatNumber } from '../../shared/format/format';
import { locale } from '../../shared/format/locale';
import { nudged, spotAt, yOf, type Spot } from '../../shared/plot/price-scale';
import { Theme } from '../../shared/theme/theme';
import { PriceOverlay } from '../../state/price-overlay/price-overlay';
import { CandlePlot, type PlotContent, type PlotLook } from './candle-plot';
import { ChartLegend } from './chart-legend';
import { ChartTime } from './chart-time';

const ZOOM_STEP = 1.25;
/** How far an arrow key moves the price cursor, in pixels. */
const KEY_STRIDE = 6;
const LEGEND_INSET = 6;
/** Kept free below the legend, for the line that a candle's fills may add to it. */
const SPARE_LINE = 18;

/** The plot and all that lies over it: the legend, the user's lines and the price cursor. */
@Component({
  selector: 'tb-chart-view',
  imports: [ChartLegend, PriceOverlay],
  templateUrl: './chart-view.html',
  styleUrl: './chart-view.css',
  host: {
    '(pointermove)': 'point($event)',
    '(pointerdown)': 'point($event)',
    '(pointerleave)': 'leave($event)',
  },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ChartView {
  readonly market = input.required<Market>();
  readonly intervalMs = input.required<number>();
  /** Undefined while the panel is hidden. */
  readonly content = input.required<PlotContent | undefined>();

  private readonly host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  private readonly theme = inject(Theme);
  private readonly stage = viewChild.required<ElementRef<HTMLElement>>('stage');
  private readonly size = toSignal(sizesOf(this.host), { initialValue: NO_SIZE });
  private readonly canvases = document.createElement('div');

  protected readonly plot = new CandlePlot(this.canvases);
  protected readonly overlay = viewChild(PriceOverlay);
  protected readonly announcement = signal('');

  private readonly legend = viewChild(ChartLegend);
  /** At one width it only grows: tags must not jump as the legend's figures wrap and unwrap. */
  protected readonly legendRoom = linkedSignal<{ width: number; height: number }, number>({
    source: () => ({ width: this.size().width, height: this.legend()?.height() ?? 0 }),
    computation: ({ width, height }, before) =>
      before?.source.width === width && height + LEGEND_INSET <= before.value
        ? before.value
        : LEGEND_INSET + height + SPARE_LINE,
  });

  readonly nearOldest = outputFromObservable(
    toObservable(this.plot.nearOldest).pipe(filter((time) => time !== undefined)),
  );

  private readonly look = computed((): PlotLook => ({
    marketId: this.market().id,
    tickSize: this.market().tickSize,
    intervalMs: this.intervalMs(),
    colors: this.theme.colors(),
    reducedMotion: this.theme.reducedMotion(),
    locale: locale(),
  }));

  private readonly lastPrice = computed(() => this.content()?.candles.at(-1)?.close);
  protected readonly quotes = computed(() => {
    const price = this.lastPrice();
    return price ? [{ price, tone: 'text' }] : [];
  });

  protected readonly candle = computed(() => {
    const at = this.plot.pointedTime() ?? Infinity;
    return this.content()?.candles.findLast(({ time }) => time <= at);
  });

  /** A pointer holds a height, and the keyboard a price. */
  private readonly held = signal<{ readonly y: number } | { readonly price: string } | undefined>(undefined);
  protected readonly cursor = computed((): Spot | undefined => {
    const [scale, held, { tickSize }] = [this.plot.scale(), this.held(), this.market()];
    if (!scale || !held) return undefined;
    if ('y' in held) return spotAt(scale, held.y, tickSize);
    const spot = spotAt(scale, yOf(scale, held.price), tickSize);
    return spot && { ...spot, price: held.price };
  });

  constructor() {
    inject(DestroyRef).onDestroy(() => this.plot.destroy());
    afterRenderEffect(() => this.stage().nativeElement.append(this.canvases));
    effect(() => {
      const [content, size] = [this.content(), this.size()];
      if (!content || size.width === 0) return;
      this.plot.resize(size);
      this.plot.draw(this.look(), content);
    });
    effect(() => this.plot.keepTopClear(this.legendRoom() - SPARE_LINE, this.size().height));
    effect((onCleanup) => {
      if (this.overlay()?.dragging()) onCleanup(this.plot.holdPrices());
    });
  }

  protected point({ clientY, target }: PointerEvent): void {
    // The price stays as it is while the pointer is on the cursor's buttons or their menu.
    if (target instanceof Element && target.closest('button, tb-price-menu')) return;
    this.held.set({ y: clientY - this.host.getBoundingClientRect().top });
  }

  /** A finger leaves as it lifts, and must then be able to reach the cursor's buttons. */
  protected leave({ pointerType }: PointerEvent): void {
    if (pointerType !== 'touch') this.held.set(undefined);
  }

  protected press(event: KeyboardEvent): void {
    const stride = event.shiftKey ? 10 : 1;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === 'ArrowLeft') this.stepCandle(-stride);
    else if (event.key === 'ArrowRight') this.stepCandle(stride);
    else if (event.key === 'ArrowUp') this.stepPrice(stride);
    else if (event.key === 'ArrowDown') this.stepPrice(-stride);
    else if (event.key === '+' || event.key === '=') this.plot.zoom(ZOOM_STEP);
    else if (event.key === '-') this.plot.zoom(1 / ZOOM_STEP);
    else if (event.key === 'Home') this.stepCandle(-Infinity);
    else if (event.key === 'End') this.showLatest();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  protected showLatest(): void {
    this.plot.showLatest();
    this.plot.clearCrosshair();
    this.held.set(undefined);
  }

  private stepCandle(steps: number): void {
    this.plot.stepCrosshair(steps);
    const candle = this.candle();
    if (candle) this.announcement.set(spokenCandle(candle, this.intervalMs()));
  }

  private stepPrice(steps: number): void {
    const [scale, { tickSize }] = [this.plot.scale(), this.market()];
    const from = this.cursor()?.price ?? this.candle()?.close;
    if (!scale || !from) return;
    const ticks = Math.ceil((((scale.top - scale.bottom) / scale.height) * KEY_STRIDE) / Number(tickSize));
    this.held.set({ price: nudged(from, steps * ticks, tickSize) });
    const cursor = this.cursor();
    this.announcement.set(
      cursor
        ? `${formatAmount(cursor.price, tickSize)}. Enter sets an alert, and Shift+Enter offers orders.`
        : 'That is off the chart.',
    );
  }
}

function spokenCandle({ time, open, high, low, close, volume }: Candle, intervalMs: number): string {
  const when = new ChartTime(intervalMs, time).label(time);
  const figures = Object.entries({ open, high, low, close, volume });
  return `${when}: ${figures.map(([name, figure]) => `${name} ${formatNumber(figure)}`).join(', ')}`;
}
