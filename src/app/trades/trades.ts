import { CdkFixedSizeVirtualScroll, CdkVirtualForOf, CdkVirtualScrollViewport } from '@angular/cdk/scrolling';
import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  linkedSignal,
  untracked,
  viewChild,
} from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { map, merge, scan, startWith, switchMap } from 'rxjs';
import type { Market } from '../../protocol/markets';
import { TradeFeed } from '../market-data/trade-feed';
import { Connection } from '../transport/connection';
import { Figure } from '../ui/figure';
import { placesOf, SIDE_LABELS } from '../ui/format';
import { injectHostHeight } from '../ui/host-height';
import { Panel } from '../ui/panel';
import { Placeholder } from '../ui/placeholder';
import { TimeOfDay } from '../ui/time-of-day';
import { EMPTY_TAPE, shownTrades, type TapeMessage, updateTape } from './tape';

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
    TimeOfDay,
  ],
  templateUrl: './trades.html',
  styleUrl: './trades.css',
  host: { '[style.--row-height.px]': 'rowHeight' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Trades {
  readonly market = input.required<Market>();

  private readonly feed = inject(TradeFeed);
  private readonly connection = inject(Connection);
  private readonly viewport = viewChild(CdkVirtualScrollViewport);
  private readonly marketId = computed(() => this.market().id);

  protected readonly rowHeight = 20;
  protected readonly sideLabels = SIDE_LABELS;
  protected readonly pricePlaces = computed(() => placesOf(this.market().tickSize));
  protected readonly sizePlaces = computed(() => placesOf(this.market().lotSize));
  protected readonly offline = computed(() => this.connection.state().phase === 'reconnecting');

  protected readonly paused = linkedSignal({ source: this.marketId, computation: () => false });
  protected readonly scrolled = linkedSignal({ source: this.marketId, computation: () => false });
  protected readonly holding = computed(() => this.paused() || this.scrolled());

  private readonly holds$ = toObservable(this.holding).pipe(
    map((holding): TapeMessage => ({ type: holding ? 'hold' : 'release' })),
  );

  protected readonly tape = toSignal(
    toObservable(this.marketId).pipe(
      switchMap((id) =>
        merge(
          this.holds$,
          this.feed.watch(id).pipe(map((batch): TapeMessage => ({ type: 'batch', ...batch }))),
        ).pipe(scan(updateTape, EMPTY_TAPE), startWith(EMPTY_TAPE)),
      ),
    ),
    { initialValue: EMPTY_TAPE },
  );
  protected readonly trades = computed(() => shownTrades(this.tape()));

  constructor() {
    // The viewport measures itself when the window is resized, but not when only its panel is.
    const height = injectHostHeight();
    effect(() => {
      if (height() > 0) untracked(() => this.viewport()?.checkViewportSize());
    });
    effect(() => {
      if (!this.holding()) this.viewport()?.scrollToOffset(0);
    });
  }

  protected resume(): void {
    this.paused.set(false);
    this.scrolled.set(false);
  }

  /** Rows are reused by position, so a new trade changes text and creates no element. */
  protected byPosition(index: number): number {
    return index;
  }
}
