import { CdkFixedSizeVirtualScroll, CdkVirtualForOf, CdkVirtualScrollViewport } from '@angular/cdk/scrolling';
import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  linkedSignal,
  signal,
  type Signal,
  untracked,
  viewChild,
} from '@angular/core';
import { takeUntilDestroyed, toObservable, toSignal } from '@angular/core/rxjs-interop';
import { EMPTY, filter, map, merge, scan, startWith, switchMap } from 'rxjs';
import type { Market } from '../../../protocol/markets';
import { Connection } from '../../backend/transport/connection';
import { injectHostHeight, injectHostWidth } from '../../shared/browser/host-height';
import { placesOf, SIDE_LABELS } from '../../shared/format/format';
import { compactSize } from '../../shared/format/compact';
import { longestSeen } from '../../shared/format/longest-seen';
import { headingOf } from '../../shared/format/size-column';
import { timeOfDay } from '../../shared/format/time';
import { PaintScheduler } from '../../shared/rx/paint-scheduler';
import { paintWhenIdle, READING_MS } from '../../shared/rx/paint-when-idle';
import { Figure } from '../../shared/widgets/figure';
import { Panel } from '../../shared/widgets/panel';
import { PANEL_CONTEXT } from '../../shared/widgets/panel-context';
import { Placeholder } from '../../shared/widgets/placeholder';
import { injectStaleReason } from '../../state/market-data/stale-reason';
import { TradeFeed } from '../../state/market-data/trade-feed';
import { Beeper } from './beeper';
import { atLeast, mergePrints, type Print, unusuallyLarge } from './prints';
import { EMPTY_TAPE, shownRows, type Tape, type TapeMessage, updateTape } from './tape';
import { tapeColumns } from './tape-columns';
import { TapeForm } from './tape-form';
import {
  parseSizes,
  readSize,
  sizesFor,
  SOUND_MODES,
  type SoundMode,
  type TapeSizes,
  withSizes,
} from './tape-options';
import { toTones } from './trade-tones';

/** The tape. Rows added above a scrolled list would move it, so it holds still until it is back at the top. */
@Component({
  selector: 'tb-trades',
  imports: [
    CdkFixedSizeVirtualScroll,
    CdkVirtualForOf,
    CdkVirtualScrollViewport,
    Figure,
    Panel,
    Placeholder,
    TapeForm,
  ],
  templateUrl: './trades.html',
  styleUrl: './trades.css',
  host: { '[style.--row-height.px]': 'rowHeight' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Trades {
  readonly market = input.required<Market>();

  private readonly feed = inject(TradeFeed);
  private readonly paints = inject(PaintScheduler);
  private readonly connection = inject(Connection);
  private readonly context = inject(PANEL_CONTEXT);
  private readonly viewport = viewChild(CdkVirtualScrollViewport);
  private readonly marketId = computed(() => this.market().id);

  protected readonly rowHeight = 20;
  protected readonly sideLabels = SIDE_LABELS;
  protected readonly timeOfDay = timeOfDay;
  protected readonly pricePlaces = computed(() => placesOf(this.market().tickSize));
  protected readonly staleReason = injectStaleReason(() =>
    this.context.visible() ? this.market().id : undefined,
  );
  protected readonly outOfDate = computed(
    () => this.connection.state().phase === 'reconnecting' || this.staleReason() !== undefined,
  );

  private readonly allSizes = this.context.stored<readonly TapeSizes[]>('sizes', [], parseSizes);
  protected readonly sizes = computed(() => sizesFor(this.allSizes(), this.marketId()));
  protected readonly least = computed(() => readSize(this.sizes().least).size);
  protected readonly merged = this.context.stored('merged', false, (value) => value === true);
  protected readonly sound = this.context.stored<SoundMode>('sound', 'off', (value) =>
    SOUND_MODES.find((mode) => mode === value),
  );
  protected readonly optionsOpen = signal(false);

  protected readonly paused = linkedSignal({ source: this.marketId, computation: () => false });
  protected readonly scrolled = linkedSignal({ source: this.marketId, computation: () => false });
  protected readonly holding = computed(() => this.paused() || this.scrolled());

  private readonly holds$ = toObservable(this.holding).pipe(
    map((holding): TapeMessage => ({ type: holding ? 'hold' : 'release' })),
  );

  private readonly runningTape = toSignal(
    toObservable(this.marketId).pipe(
      switchMap((id) =>
        merge(
          this.holds$,
          this.feed.watch(id).pipe(map((batch): TapeMessage => ({ type: 'batch', ...batch }))),
        ).pipe(
          scan(updateTape, EMPTY_TAPE),
          paintWhenIdle(this.paints, READING_MS, ({ held }) => held),
          startWith(EMPTY_TAPE),
        ),
      ),
    ),
    { initialValue: EMPTY_TAPE },
  );
  /** Behind another tab it stays as it was, so that nothing is drawn. */
  protected readonly tape = linkedSignal<Tape | undefined, Tape>({
    source: () => (this.context.visible() ? this.runningTape() : undefined),
    computation: (tape, before) => tape ?? before?.value ?? EMPTY_TAPE,
  });

  private readonly rowKind = computed(() => (this.merged() ? 'merged' : 'single'));
  private readonly unfiltered = computed(() => shownRows(this.tape())[this.rowKind()]);
  protected readonly isLarge = computed(() => this.largeAmong(this.unfiltered()));
  protected readonly trades = computed(() => this.applyFilter(this.unfiltered()));
  /** Sound goes on while the tape is held or hidden, so it judges by the latest trades. */
  private readonly soundsLarge = computed(() => this.largeAmong(this.runningTape().latest[this.rowKind()]));

  private readonly width = injectHostWidth();
  /** The tape is empty between two markets, so neither sizes the other's columns. */
  private readonly longest = (field: 'price' | 'size'): Signal<number> =>
    longestSeen(
      () => this.tape().loaded,
      () => this.trades().map((trade) => trade[field]),
    );
  private readonly priceDigits = this.longest('price');
  private readonly sizeDigits = this.longest('size');
  protected readonly columns = computed(() =>
    tapeColumns(this.width(), {
      priceDigits: this.priceDigits(),
      sizeDigits: this.sizeDigits(),
      pricePlaces: this.pricePlaces(),
      sizePlaces: placesOf(this.market().lotSize),
      merged: this.merged(),
    }),
  );
  protected readonly headings = computed(() => {
    const [{ quote, base }, { price, size }, least] = [this.market(), this.columns(), this.least()];
    return {
      price: headingOf('Price', quote, price),
      size: least ? `Size ≥ ${compactSize(Number(least))}` : headingOf('Size', base, size),
    };
  });

  constructor() {
    // The viewport measures itself when the window is resized, but not when only its panel is.
    const height = injectHostHeight();
    effect(() => {
      if (height() > 0) untracked(() => this.viewport()?.checkViewportSize());
    });
    effect(() => {
      if (!this.holding()) this.viewport()?.scrollToOffset(0);
    });

    const beeper = inject(Beeper);
    toObservable(computed(() => (this.sound() === 'off' ? undefined : this.marketId())))
      .pipe(
        switchMap((id) => (id ? this.feed.watch(id) : EMPTY)),
        // History is not news.
        filter(({ reset }) => !reset),
        map(({ trades }) => this.audible(trades)),
        toTones((print) => this.soundsLarge()(print)),
        takeUntilDestroyed(),
      )
      .subscribe((tone) => beeper.play(tone));
  }

  protected setSizes(sizes: TapeSizes): void {
    this.allSizes.update((all) => withSizes(all, sizes));
  }

  protected resume(): void {
    this.paused.set(false);
    this.scrolled.set(false);
  }

  /** Where sizes are rounded, arrows go from one to the next, which shows it whole and holds the tape still. */
  protected focusSize(key: Event, step: 1 | -1): void {
    const sizes = Array.from((key.currentTarget as Element).querySelectorAll<HTMLElement>('[data-exact]'));
    const next = sizes[sizes.indexOf(key.target as HTMLElement) + step];
    if (!next) return;
    key.preventDefault();
    this.paused.set(true);
    next.focus();
  }

  /** Rows are reused by position, so a new trade changes text and creates no element. */
  protected byPosition(index: number): number {
    return index;
  }

  private applyFilter(prints: readonly Print[]): readonly Print[] {
    const least = this.least();
    return least ? prints.filter(atLeast(least)) : prints;
  }

  private largeAmong(prints: readonly Print[]): (print: Print) => boolean {
    const { size } = readSize(this.sizes().large);
    return size ? atLeast(size) : unusuallyLarge(prints);
  }

  private audible(trades: readonly Print[]): readonly Print[] {
    const prints = this.applyFilter(this.merged() ? mergePrints(trades) : trades);
    return this.sound() === 'large' ? prints.filter(this.soundsLarge()) : prints;
  }
}
