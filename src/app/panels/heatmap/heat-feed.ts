import { inject, Injectable } from '@angular/core';
import {
  defer,
  distinctUntilKeyChanged,
  ignoreElements,
  interval,
  map,
  merge,
  startWith,
  switchMap,
  tap,
  type Observable,
} from 'rxjs';
import type { Market } from '../../../protocol/markets';
import { CLOCK } from '../../backend/transport/clock';
import { BookFeed } from '../../state/market-data/book-feed';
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
  private readonly clock = inject(CLOCK);

  watch({ id, tickSize }: Pick<Market, 'id' | 'tickSize'>): Observable<HeatSample> {
    return defer(() => {
      const history = new HeatHistory(tickSize);
      const trades = this.trades.watch(id).pipe(
        tap((batch) => history.addTrades(batch, this.clock.now())),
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
              tap(() => history.sample(status, view, this.clock.now(), performance.now())),
            ),
          ),
        );
      return merge(trades, samples).pipe(map(() => ({ history })));
    });
  }
}
