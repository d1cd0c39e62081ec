import { computed, inject, type Signal } from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { map, of } from 'rxjs';
import { switchMapOverlapping } from '../../shared/rx/switch-map-overlapping';
import { BookFeed } from './book-feed';
import { Tickers } from './tickers';

/**
 * Why a market's trades have stopped coming, if they have. They have no status of their own, but come the way
 * its book does. The book is followed only while the ticker is not live, so a sound market costs nothing.
 */
export function injectStaleReason(marketId: () => string | undefined): Signal<string | undefined> {
  const [books, tickers] = [inject(BookFeed), inject(Tickers)];
  const inDoubt = computed(() => {
    const id = marketId();
    return id && tickers.byMarket().get(id)?.status !== 'live' ? id : undefined;
  });
  return toSignal(
    toObservable(inDoubt).pipe(
      switchMapOverlapping((id) => (id ? books.watch(id, () => undefined) : of(undefined))),
      map((book) => (book?.status === 'stale' ? (book.reason ?? 'The feed has stopped.') : undefined)),
    ),
  );
}
