import { computed, inject, linkedSignal, type Signal } from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { defer, map, type Observable, of, switchMap, tap } from 'rxjs';
import type { Book } from '../../../domain/book';
import type { Market } from '../../../protocol/markets';
import { placesOf } from '../../shared/format/format';
import { PaintScheduler } from '../../shared/rx/paint-scheduler';
import { AIMING_MS, paintWhenIdle } from '../../shared/rx/paint-when-idle';
import { switchMapOverlapping } from '../../shared/rx/switch-map-overlapping';
import { Actions } from '../../state/actions/actions';
import { BookFeed, type BookPaint } from '../../state/market-data/book-feed';
import { TradeFeed } from '../../state/market-data/trade-feed';
import { Trading } from '../../state/trading/trading';
import { type DepthInView, depthInView } from './depth-in-view';
import { marketBid } from './near-prices';
import {
  offscreenMarket,
  centred,
  place,
  type LadderPlacement,
  type Quote,
  scrolled,
  type PlacementInputs,
} from './placement';
import type { RowWindow } from './price-axis';
import { type Row, rowsOf } from './rows';
import { rungsOf } from './rungs';
import { injectSuggestedStep } from './suggested-step';
import { VolumeProfile } from './volume-profile';

/** Each paint of the book brings the volumes up to date too, so they seldom need one of their own. */
const VOLUME_REST_MS = 400;

export interface LadderInputs {
  readonly market: Signal<Market>;
  readonly chosenStep: Signal<string | undefined>;
  /** How many rows fit. At zero the book is not read, and only the volumes are kept up. */
  readonly count: Signal<number>;
  readonly held: Signal<boolean>;
  readonly armed: Signal<boolean>;
}

interface BookExcerpt extends Quote {
  readonly marketId: string;
  readonly depth?: DepthInView;
}

interface MarketVolumes {
  readonly marketId: string;
  readonly profile: VolumeProfile;
}

/** What one ladder shows, as signals. Create it in an injection context. */
export class LadderModel {
  private readonly books = inject(BookFeed);
  private readonly trades = inject(TradeFeed);
  private readonly paints = inject(PaintScheduler);
  private readonly trading = inject(Trading);
  private readonly actions = inject(Actions);

  private readonly marketId = computed(() => this.inputs.market().id);

  private readonly suggestedStep = injectSuggestedStep(
    computed(() => this.inputs.market()),
    () => this.inputs.count() > 0 && this.inputs.chosenStep() === undefined,
  );

  private readonly wanted = computed(() =>
    this.inputs.count() > 0 ? { market: this.inputs.market(), window: this.placement() } : undefined,
  );
  private readonly excerpts: Signal<BookPaint<BookExcerpt> | undefined> = toSignal(
    toObservable(this.wanted).pipe(
      switchMapOverlapping((wanted) =>
        wanted ? this.watchBook(wanted.market, wanted.window) : of(undefined),
      ),
    ),
  );
  private readonly latestVolumes = toSignal(
    toObservable(this.marketId).pipe(switchMap((id) => this.watchTrades(id))),
  );

  // Each stream follows a change of market a moment late, and must not be shown under the new name.
  readonly book = computed(() =>
    this.excerpts()?.view.marketId === this.marketId() ? this.excerpts() : undefined,
  );
  private readonly traded = computed(() =>
    this.latestVolumes()?.marketId === this.marketId() ? this.latestVolumes() : undefined,
  );

  readonly position = computed(() =>
    this.trading.account()?.positions.find(({ market, size }) => market === this.marketId() && size !== '0'),
  );
  /** The position without its mark, which changes far more often than the rungs need to. */
  private readonly openPosition = computed(() => this.position(), {
    equal: (a, b) => a?.size === b?.size && a?.cost === b?.cost && a?.entryFees === b?.entryFees,
  });
  private readonly marks = computed(() => this.actions.marks(this.marketId()));

  private readonly quote = computed((): Quote => {
    const book = this.book();
    // The last trade must not stand in for a book that is still coming.
    if (!book || book.status === 'syncing') return {};
    const { bid, ask } = book.view;
    return { bid, ask, other: bid ?? ask ?? this.traded()?.profile.last ?? this.marks()[0]?.price };
  });

  private readonly placement = linkedSignal<PlacementInputs, LadderPlacement | undefined>({
    source: () => ({
      marketId: this.marketId(),
      chosenStep: this.inputs.chosenStep(),
      suggestedStep: this.suggestedStep(),
      quote: this.quote(),
      count: this.inputs.count(),
      held: this.inputs.held(),
      armed: this.inputs.armed(),
    }),
    computation: (now, before) => place(now, before?.value),
  });

  /** Undefined while the market's movement is being looked up. */
  readonly step = computed(
    () => this.placement()?.axis.step.toString() ?? this.inputs.chosenStep() ?? this.suggestedStep(),
  );
  readonly volumeIsPartial = computed(() => this.traded()?.profile.partial ?? false);
  readonly offscreen = computed(() => {
    const window = this.placement();
    return window && offscreenMarket(window, this.quote());
  });

  private readonly rungs = computed(() => {
    const window = this.placement();
    return window ? rungsOf(window, this.inputs.market(), this.marks(), this.openPosition()) : [];
  });

  readonly rows = computed((): readonly Row[] => {
    const axis = this.placement()?.axis;
    if (!axis) return [];
    const read = this.book()?.view.depth;
    const depth = read?.axis === axis ? read : undefined;
    const profile = this.traded()?.profile;
    const lastRow = profile?.last === undefined ? undefined : axis.rowNearest(profile.last);
    const activity = { bids: depth?.bids, asks: depth?.asks, volumes: profile?.byRow(axis), lastRow };
    return rowsOf(this.rungs(), activity, placesOf(this.inputs.market().lotSize));
  });

  constructor(private readonly inputs: LadderInputs) {}

  scroll(rows: number): void {
    const placement = this.placement();
    if (placement) this.placement.set(scrolled(placement, rows));
  }

  recentre(): void {
    const placement = this.placement();
    if (placement) this.placement.set(centred(placement, this.quote()) ?? placement);
  }

  private watchBook(market: Market, window: RowWindow | undefined): Observable<BookPaint<BookExcerpt>> {
    const excerptOf = (book: Book): BookExcerpt => ({
      marketId: market.id,
      bid: marketBid(book, this.traded()?.profile.last),
      ask: book.asks.best()?.[0],
      depth: window && depthInView(book, window),
    });
    // The book may be read later than its state came. The status still holds, as a change of it never waits.
    return this.books
      .watch(market.id, (book) => book)
      .pipe(
        paintWhenIdle(this.paints, AIMING_MS, ({ status }) => status),
        map((state) => ({ ...state, view: excerptOf(state.view) })),
      );
  }

  /** The profile changes in place, so each change is announced in a new wrapper. */
  private watchTrades(marketId: string): Observable<MarketVolumes> {
    return defer(() => {
      const profile = new VolumeProfile();
      return this.trades.watch(marketId).pipe(
        tap((batch) => profile.record(batch)),
        paintWhenIdle(this.paints, VOLUME_REST_MS),
        map(() => ({ marketId, profile })),
      );
    });
  }
}
