import { inject, Injectable } from '@angular/core';
import { toObservable } from '@angular/core/rxjs-interop';
import {
  defer,
  distinctUntilChanged,
  distinctUntilKeyChanged,
  filter,
  ignoreElements,
  interval,
  map,
  merge,
  of,
  startWith,
  switchMap,
  tap,
  type Observable,
} from 'rxjs';
import type { Market } from '../../../protocol/markets';
import { REPLAY } from '../../backend/worker-link/replay';
import { BookFeed } from '../../state/market-data/book-feed';
import { MarketClocks } from '../../state/market-data/market-clocks';
import { Tickers } from '../../state/market-data/tickers';
import { TradeFeed } from '../../state/market-data/trade-feed';
import { HeatHistory, SAMPLE_MS } from './heat-history';

/** The history changes in place, so each sample is announced in a new wrapper. */
export interface HeatSample {
  readonly history: HeatHistory;
}

/** Gathers a market's history for as long as it is watched, whether or not anything is drawn. */
@Injectable()
export class HeatFeed {
  private readonly books = inject(BookFeed);
  private readonly trades = inject(TradeFeed);
  private readonly clocks = inject(MarketClocks);
  private readonly tickers = inject(Tickers).byMarket;
  private readonly tickerChanges = toObservable(this.tickers);
  private readonly playsInPage = inject(REPLAY, { optional: true }) !== null;

  watch(market: Pick<Market, 'id' | 'kind' | 'tickSize'>): Observable<HeatSample> {
    if (market.kind !== 'replay' || this.playsInPage) return this.gather(market);
    // The recording's time is not known until its ticker has come, and goes back when the server restarts.
    return this.tickerChanges.pipe(
      map((tickers) => tickers.get(market.id)?.replayClock?.startedAt),
      distinctUntilChanged(),
      switchMap((startedAt) =>
        startedAt === undefined ? of({ history: new HeatHistory(market.tickSize) }) : this.gather(market),
      ),
    );
  }

  private gather({ id, tickSize }: Pick<Market, 'id' | 'tickSize'>): Observable<HeatSample> {
    return defer(() => {
      const history = new HeatHistory(tickSize);
      const trades = this.trades.watch(id).pipe(
        tap((batch) => history.addTrades(batch, this.clocks.now(id))),
        ignoreElements(),
      );
      // The book is read at our own pace, not copied at every paint. That is sound because a change of
      // status never waits: the status in hand is always that of the book as it is now.
      const samples = this.books
        .watch(id, (book) => book)
        .pipe(
          distinctUntilKeyChanged('status'),
          switchMap(({ status, view }) =>
            interval(SAMPLE_MS).pipe(
              startWith(0),
              // A history stops for good at its end, whose time the ticker brings a moment later.
              filter(() => status !== 'ended' || this.tickers().get(id)?.status !== 'live'),
              tap(() => history.sample(status, view, this.clocks.now(id), performance.now())),
            ),
          ),
        );
      return merge(trades, samples).pipe(map(() => ({ history })));
    });
  }
}
