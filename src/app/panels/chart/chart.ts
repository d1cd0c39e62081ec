import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { EMPTY, filter, map, merge, pairwise, Subject, type Observable } from 'rxjs';
import { CANDLE_INTERVALS, type CandleInterval } from '../../../domain/candles';
import type { Market } from '../../../protocol/markets';
import { API } from '../../backend/transport/api';
import { PaintScheduler } from '../../shared/rx/paint-scheduler';
import { paintWhenIdle, READING_MS } from '../../shared/rx/paint-when-idle';
import { switchMapOverlapping } from '../../shared/rx/switch-map-overlapping';
import { Panel } from '../../shared/widgets/panel';
import { PANEL_CONTEXT } from '../../shared/widgets/panel-context';
import { Placeholder } from '../../shared/widgets/placeholder';
import { Segmented } from '../../shared/widgets/segmented';
import { BookFeed } from '../../state/market-data/book-feed';
import { TradeFeed, type TradeBatch } from '../../state/market-data/trade-feed';
import { Trading } from '../../state/trading/trading';
import { candleFeed, LOADING } from './candle-feed';
import type { PlotContent } from './candle-plot';
import { ChartView } from './chart-view';
import { fillMarks } from './fill-marks';
import { readStudies, sameItems, STUDIES } from './studies';

const INTERVALS = Object.keys(CANDLE_INTERVALS) as CandleInterval[];
const STUDY_IDS = STUDIES.map(({ id }) => id);
const MISSED: TradeBatch = { trades: [], reset: false, gap: true };

/** Candles for one market. This part gathers what is shown; `ChartView` shows it. */
@Component({
  selector: 'tb-chart',
  imports: [ChartView, Panel, Placeholder, Segmented],
  templateUrl: './chart.html',
  styleUrl: './chart.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Chart {
  readonly market = input.required<Market>();

  private readonly context = inject(PANEL_CONTEXT);
  private readonly api = inject(API);
  private readonly books = inject(BookFeed);
  private readonly trades = inject(TradeFeed);
  private readonly paints = inject(PaintScheduler);
  private readonly trading = inject(Trading);
  private readonly olderWanted = new Subject<void>();

  protected readonly intervals = INTERVALS.map((value) => ({ value, label: value }));
  protected readonly interval = this.context.stored<CandleInterval>('interval', '1m', (value) =>
    INTERVALS.find((one) => one === value),
  );
  protected readonly intervalMs = computed(() => CANDLE_INTERVALS[this.interval()]);
  protected readonly studies = STUDIES;
  protected readonly studiesOn = this.context.stored('studies', STUDY_IDS, (value) =>
    Array.isArray(value) ? STUDY_IDS.filter((id) => value.includes(id)) : undefined,
  );

  /** It goes on while the panel is hidden, so that the user comes back to the same place. */
  protected readonly state = toSignal(
    toObservable(computed(() => ({ market: this.market(), interval: this.interval() }))).pipe(
      switchMapOverlapping(({ market, interval }) =>
        candleFeed(market.kind, interval, {
          batches: merge(this.trades.watch(market.id), market.kind === 'live' ? this.outages(market) : EMPTY),
          fetch: (query) => this.api.candles(market.id, query),
          olderWanted: this.olderWanted,
        }).pipe(paintWhenIdle(this.paints, READING_MS, ({ loading }) => loading)),
      ),
    ),
    { initialValue: LOADING },
  );

  /** Trades have no status of their own. They come the way the book does, so they are as fresh as it is. */
  protected readonly staleReason = toSignal(
    toObservable(this.market).pipe(
      switchMapOverlapping(({ id }) => this.books.watch(id, () => undefined)),
      map(({ status, reason }) => (status === 'stale' ? (reason ?? 'The feed has stopped.') : undefined)),
    ),
  );

  private readonly candles = computed(() => this.state().candles);
  private readonly closed = computed(() => this.candles().slice(0, -1), { equal: sameItems });
  private readonly readings = computed(() => readStudies(this.studiesOn(), this.closed(), this.intervalMs()));
  /** Changes when a candle is added, not with every trade. */
  private readonly slots = computed(() => this.candles(), {
    equal: (a, b) => a.length === b.length && a.at(-1)?.time === b.at(-1)?.time,
  });
  private readonly fills = computed(() =>
    fillMarks(
      this.trading.fills().filter(({ market }) => market === this.market().id),
      this.slots(),
    ),
  );

  protected readonly content = computed((): PlotContent | undefined =>
    this.context.visible()
      ? { candles: this.candles(), readings: this.readings(), fills: this.fills() }
      : undefined,
  );

  protected toggle(id: string): void {
    this.studiesOn.update((on) => (on.includes(id) ? on.filter((other) => other !== id) : [...on, id]));
  }

  protected loadOlder(): void {
    this.olderWanted.next();
  }

  /** The server cannot know what a venue traded while it was cut off, so each recovery counts as a gap. */
  private outages({ id }: Market): Observable<TradeBatch> {
    return this.books
      .watch(id, () => undefined)
      .pipe(
        map(({ status }) => status),
        filter((status) => status !== 'syncing'),
        pairwise(),
        filter(([before, now]) => before === 'stale' && now === 'live'),
        map(() => MISSED),
      );
  }
}
