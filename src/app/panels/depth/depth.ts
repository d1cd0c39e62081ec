import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
  signal,
  type Signal,
} from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { of } from 'rxjs';
import type { Side } from '../../../domain/market-data';
import type { Market } from '../../../protocol/markets';
import { CanvasSurface } from '../../shared/canvas/canvas-surface';
import type { Painter } from '../../shared/canvas/surface';
import { formatNumber, placesOf } from '../../shared/format/format';
import { switchMapOverlapping } from '../../shared/rx/switch-map-overlapping';
import { Theme } from '../../shared/theme/theme';
import { Panel } from '../../shared/widgets/panel';
import { PANEL_CONTEXT } from '../../shared/widgets/panel-context';
import { Placeholder } from '../../shared/widgets/placeholder';
import { BookFeed, type BookPaint } from '../../state/market-data/book-feed';
import { BookStatusBadge } from '../../state/market-data/book-status-badge';
import { clampRank, fitRange, RANGES_BPS, rankAt, stepRank, zoomed, type DepthCurve } from './depth-curve';
import { depthScene } from './depth-scene';
import { drawDepth } from './draw-depth';
import { pacedCurves } from './paced-curves';
import { SweepCosts } from './sweep-costs';
import { spoken, sweepReadout } from './sweep-readout';

/** A pointer holds a share of the width; the keyboard holds a level's rank. */
type Cursor = { readonly across: number } | { readonly rank: number };

/** One notch of a mouse wheel. A touchpad gets there in many small events. */
const WHEEL_PER_STEP = 100;

/** Cumulative bids and asks, and what it would cost to sweep them. */
@Component({
  selector: 'tb-depth',
  imports: [BookStatusBadge, CanvasSurface, Panel, Placeholder],
  templateUrl: './depth.html',
  styleUrl: './depth.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Depth {
  readonly market = input.required<Market>();

  protected readonly context = inject(PANEL_CONTEXT);
  private readonly books = inject(BookFeed);
  private readonly colors = inject(Theme).colors;
  private wheeled = 0;

  /** Null lets the range follow the book. */
  protected readonly chosenRange = this.context.stored<number | null>('rangeBps', null, (value) =>
    value === null ? null : RANGES_BPS.find((range) => range === value),
  );
  private readonly fittedRange = linkedSignal<number | undefined, number>({
    source: () => this.curve()?.neededBps,
    computation: (needed, before) => (needed ? fitRange(needed, before?.value) : (before?.value ?? 100)),
  });
  protected readonly range = computed(() => this.chosenRange() ?? this.fittedRange());
  protected readonly percent = computed(() => formatNumber(String(this.range() / 100)));

  protected readonly cursor = signal<Cursor | undefined>(undefined);
  private readonly swept = computed((): Side | undefined => {
    const cursor = this.cursor();
    if (!cursor) return undefined;
    return ('rank' in cursor ? cursor.rank < 0 : cursor.across < 0.5) ? 'buy' : 'sell';
  });
  private readonly wanted = computed(() =>
    this.context.visible() ? { id: this.market().id, range: this.range(), swept: this.swept() } : undefined,
  );

  protected readonly state: Signal<BookPaint<DepthCurve | undefined> | undefined> = toSignal(
    toObservable(this.wanted).pipe(
      switchMapOverlapping((wanted) =>
        wanted
          ? this.books.watch(wanted.id, (book) => book).pipe(pacedCurves(wanted.range, wanted.swept))
          : of(undefined),
      ),
    ),
  );
  protected readonly curve: Signal<DepthCurve | undefined> = computed(() => this.state()?.view);
  protected readonly status = computed(() => this.state()?.status ?? 'syncing');
  protected readonly untrusted = computed(
    () => this.status() === 'stale' || (this.status() === 'syncing' && this.curve() !== undefined),
  );

  /** What a key press led to. A screen reader hears this, and not each change of the book. */
  protected readonly announcement = signal('');

  private readonly rank = computed(() => {
    const [curve, cursor] = [this.curve(), this.cursor()];
    if (!curve || !cursor) return 0;
    const { from, to } = curve;
    return clampRank(
      curve,
      'rank' in cursor ? cursor.rank : rankAt(curve, from + cursor.across * (to - from)),
    );
  });
  private readonly costs = computed(() => {
    const places = placesOf(this.market().tickSize) + 2;
    return {
      buy: new SweepCosts(this.curve()?.asks.levels ?? [], places),
      sell: new SweepCosts(this.curve()?.bids.levels ?? [], places),
    };
  });
  protected readonly readout = computed(() => {
    const side = this.rank() < 0 ? 'sell' : 'buy';
    const cost = this.costs()[side].through(Math.abs(this.rank()) - 1);
    return cost && sweepReadout(side, cost, this.market());
  });

  protected readonly painter = computed((): Painter => {
    const [curve, rank, colors] = [this.curve(), this.rank(), this.colors()];
    return (surface) => {
      if (curve) drawDepth(surface, depthScene(curve, surface.width, surface.height), rank, colors);
    };
  });

  protected zoom(steps: number): void {
    this.chosenRange.set(zoomed(this.range(), steps));
  }

  protected wheel(event: WheelEvent): void {
    event.preventDefault();
    this.wheeled += event.deltaY;
    if (Math.abs(this.wheeled) < WHEEL_PER_STEP) return;
    this.zoom(Math.sign(this.wheeled));
    this.wheeled = 0;
  }

  protected point({ clientX }: PointerEvent, plot: HTMLElement): void {
    const { left, width } = plot.getBoundingClientRect();
    this.cursor.set({ across: (clientX - left) / width });
  }

  /** A finger leaves as it lifts, which is when its readout comes into view. */
  protected leave({ pointerType }: PointerEvent): void {
    if (pointerType !== 'touch') this.cursor.set(undefined);
  }

  protected press(event: KeyboardEvent): void {
    const stride = event.shiftKey ? 10 : 1;
    if (event.key === 'ArrowLeft') this.step(-stride);
    else if (event.key === 'ArrowRight') this.step(stride);
    else if (event.key === 'ArrowUp') this.zoom(-1);
    else if (event.key === 'ArrowDown') this.zoom(1);
    else if (event.key === 'Escape' && this.cursor()) this.cursor.set(undefined);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  private step(steps: number): void {
    const curve = this.curve();
    if (!curve) return;
    this.cursor.set({ rank: stepRank(curve, this.rank(), steps) });
    const readout = this.readout();
    this.announcement.set(readout ? spoken(readout) : 'No level there.');
  }
}
