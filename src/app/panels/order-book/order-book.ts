import {
  ApplicationRef,
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
  untracked,
  viewChild,
} from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { Dec } from '../../../domain/decimal';
import { groupingSteps } from '../../../domain/grouping';
import type { Market } from '../../../protocol/markets';
import { placesOf } from '../../shared/format/format';
import { PaintScheduler } from '../../shared/rx/paint-scheduler';
import { paintWhenIdle } from '../../shared/rx/paint-when-idle';
import { switchMapOverlapping } from '../../shared/rx/switch-map-overlapping';
import { Settings } from '../../shared/settings/settings';
import { Figure } from '../../shared/widgets/figure';
import { Panel } from '../../shared/widgets/panel';
import { Placeholder } from '../../shared/widgets/placeholder';
import { PricePicks } from '../../state/actions/price-picks';
import { BookFeed } from '../../state/market-data/book-feed';
import { BookStatusBadge } from '../../state/market-data/book-status-badge';
import { Trading } from '../../state/trading/trading';
import { BookCanvas } from './book-canvas';
import { BookChecks } from './book-checks';
import { type BookView, bookView, NO_LEVELS, ownSizes, type VisibleBook, visibleBook } from './book-view';
import { isFastMarket } from './is-fast-market';
import { LevelTable } from './level-table';
import { LevelsArea } from './levels-area';
import { renderAtOnce } from './render-at-once';

/** Laying out text costs several times what drawing it does, and nobody can listen faster than this. */
const TEXT_REST_MS = 800;
/** From this paint interval up, there is time to lay out the text on every paint. */
const UNHURRIED_PAINT_MS = 100;

@Component({
  selector: 'tb-order-book',
  imports: [BookCanvas, BookChecks, BookStatusBadge, Figure, LevelsArea, LevelTable, Panel, Placeholder],
  templateUrl: './order-book.html',
  styleUrl: './order-book.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class OrderBook {
  readonly market = input.required<Market>();

  private readonly books = inject(BookFeed);
  private readonly trading = inject(Trading);
  private readonly picks = inject(PricePicks);
  private readonly paintInterval = inject(Settings).paintInterval;
  private readonly area = viewChild(LevelsArea);
  private readonly marketId = computed(() => this.market().id);

  protected readonly tickPlaces = computed(() => placesOf(this.market().tickSize));
  protected readonly steps = computed(() => groupingSteps(Dec.parse(this.market().tickSize)).map(String));
  /** Empty when ungrouped, which is how each market starts. */
  protected readonly grouping = linkedSignal({ source: this.marketId, computation: () => '' });

  private readonly step = computed(() => Dec.tryParse(this.grouping()));
  private readonly rows = computed(() => this.area()?.fit().rows ?? 1);
  protected readonly rowHeight = computed(() => this.area()?.fit().rowHeight ?? 0);
  private readonly wanted = computed(() => ({ id: this.marketId(), rows: this.rows(), step: this.step() }));

  protected readonly state = toSignal(
    toObservable(this.wanted).pipe(
      switchMapOverlapping(({ id, rows, step }) =>
        this.books.watch(id, (book) => visibleBook(book, rows, step)),
      ),
      renderAtOnce(inject(ApplicationRef)),
    ),
  );

  protected readonly status = computed(() => this.state()?.status ?? 'syncing');
  protected readonly view = linkedSignal<VisibleBook, BookView>({
    source: () => this.state()?.view ?? NO_LEVELS,
    computation: (now, before) => bookView(now, before?.source ?? NO_LEVELS, this.market()),
  });

  private readonly isFast = toSignal(isFastMarket(() => untracked(this.state)?.seq));
  private readonly textDue = toSignal(
    toObservable(this.view).pipe(paintWhenIdle(inject(PaintScheduler), TEXT_REST_MS)),
  );
  private readonly outline = computed(() =>
    [this.status(), this.view().bids.length, this.view().asks.length].join(),
  );
  /** The view for the tables. When paints come fast, only a new status or number of rows reaches it at once. */
  protected readonly text = computed(() => {
    if (this.paintInterval() >= UNHURRIED_PAINT_MS || !this.isFast()) return this.view();
    this.textDue();
    this.outline();
    return untracked(this.view);
  });

  protected readonly isEmpty = computed(() => this.view().bids.length + this.view().asks.length === 0);
  protected readonly untrusted = computed(
    () => this.status() === 'stale' || (this.status() === 'syncing' && !this.isEmpty()),
  );

  protected readonly own = computed(() => {
    const orders = this.trading.openOrders().filter((order) => order.market === this.marketId());
    return { bids: ownSizes(orders, 'buy', this.step()), asks: ownSizes(orders, 'sell', this.step()) };
  });

  protected pick(price: string): void {
    this.picks.pick({ market: this.marketId(), price });
  }
}
