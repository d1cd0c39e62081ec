import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
  viewChild,
} from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { map, share } from 'rxjs';
import { Dec } from '../../../domain/decimal';
import { groupingSteps } from '../../../domain/grouping';
import type { Market } from '../../../protocol/markets';
import { injectHostWidth } from '../../shared/browser/host-height';
import { formatNumber, placesOf } from '../../shared/format/format';
import { headingOf } from '../../shared/format/size-column';
import { PaintScheduler } from '../../shared/rx/paint-scheduler';
import { switchMapOverlapping } from '../../shared/rx/switch-map-overlapping';
import { Panel } from '../../shared/widgets/panel';
import { Placeholder } from '../../shared/widgets/placeholder';
import { PricePicks } from '../../state/actions/price-picks';
import { BookFeed } from '../../state/market-data/book-feed';
import { BookStatusBadge } from '../../state/market-data/book-status-badge';
import { PAINT_INTERVALS } from '../../state/market-data/paint';
import { Trading } from '../../state/trading/trading';
import { BookCanvas } from './book-canvas';
import { BookChecks } from './book-checks';
import { columnsFor } from './book-columns';
import { type BookView, bookView, NO_LEVELS, ownSizes, visibleBook } from './book-view';
import { LevelTable } from './level-table';
import { LevelsArea } from './levels-area';
import { paceTables } from './pace-tables';
import { spreadWords, type Words } from './spread-words';

/** The best levels of a market's book, drawn on a canvas over tables that say the same. */
@Component({
  selector: 'tb-order-book',
  imports: [BookCanvas, BookChecks, BookStatusBadge, LevelsArea, LevelTable, Panel, Placeholder],
  templateUrl: './order-book.html',
  styleUrl: './order-book.css',
  host: { '[style.--price-width.px]': 'columns()[0].width', '[style.--size-width.px]': 'columns()[1].width' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class OrderBook {
  readonly market = input.required<Market>();

  private readonly books = inject(BookFeed);
  private readonly trading = inject(Trading);
  private readonly picks = inject(PricePicks);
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

  /** The feed applies every delta, and emits once per paint interval. */
  private readonly paints = toObservable(this.wanted).pipe(
    switchMapOverlapping((wanted) =>
      this.books
        .watch(wanted.id, (book) => visibleBook(book, wanted.rows, wanted.step))
        .pipe(map((paint) => ({ ...paint, wanted }))),
    ),
    share(),
  );

  protected readonly paint = toSignal(this.paints);
  protected readonly view = computed(() => bookView(this.paint()?.view ?? NO_LEVELS, this.market()));
  protected readonly status = computed(() => this.paint()?.status ?? 'syncing');

  private readonly written = toSignal(
    this.paints.pipe(paceTables(inject(PAINT_INTERVALS), inject(PaintScheduler))),
  );
  protected readonly text = computed(() => bookView(this.written()?.view ?? NO_LEVELS, this.market()));

  private readonly width = injectHostWidth();
  protected readonly columns = columnsFor(this.view, this.width, () => this.paint()?.wanted);
  protected readonly headings = computed(() => {
    const [{ quote, base }, [price, size, total]] = [this.market(), this.columns()];
    return [
      headingOf('Price', quote, price.width),
      headingOf('Size', base, size.width),
      ...(total ? ['Cumulative'] : []),
    ];
  });
  protected readonly spread = computed(() => {
    const { spread } = this.text();
    const line = spread && spreadWords(spread, this.tickPlaces(), this.width());
    const join = (words: readonly Words[]): string => words.map(({ text }) => text).join('');
    return line && { label: join(line.label), mid: join(line.mid), spread: join(line.spread) };
  });
  protected readonly formatNumber = formatNumber;

  protected readonly isEmpty = computed(() => this.view().bids.length + this.view().asks.length === 0);
  protected readonly untrusted = computed(
    () => this.status() === 'stale' || (this.status() === 'syncing' && !this.isEmpty()),
  );

  protected readonly own = computed(() => {
    const orders = this.trading.openOrders().filter((order) => order.market === this.marketId());
    return { bids: ownSizes(orders, 'buy', this.step()), asks: ownSizes(orders, 'sell', this.step()) };
  });

  protected readonly readView = (): BookView => this.view();

  protected pick(price: string): void {
    this.picks.pick({ market: this.marketId(), price });
  }
}
