import { inject, type Signal } from '@angular/core';
import { takeUntilDestroyed, toObservable } from '@angular/core/rxjs-interop';
import { Router } from '@angular/router';
import { catchError, EMPTY, fromEvent, map, merge, type Observable, of, switchMap, take } from 'rxjs';
import type { Market } from '../../../protocol/markets';
import { API } from '../../backend/transport/api';
import { SessionService } from '../../backend/transport/session';
import type { StoredSignal } from '../../shared/settings/stored-signal';
import { deskSignal } from '../../state/market-data/desk-signal';

/**
 * Remembers the market of the window that was used last, and leads there from an address that names none.
 * A window that is reloaded has its own market in its address.
 */
export function reopenLastMarket(
  marketId: Signal<string | undefined>,
  market: Signal<Market | null | undefined>,
): void {
  const api = inject(API);
  const router = inject(Router);
  const session = inject(SessionService);
  const options = {
    fallback: '',
    parse: (value: unknown) => (typeof value === 'string' ? value : undefined),
  };
  // A server that plays a recording was started in order to show it, so its markets are remembered apart.
  const [lastOther, lastReplayed] = [
    deskSignal('lastMarket', options),
    deskSignal('lastReplayMarket', options),
  ];
  const lastLike = (id: string): StoredSignal<string> =>
    id.startsWith('replay:') ? lastReplayed : lastOther;

  const choose = (home: string): Observable<string> => {
    const last = lastLike(home)();
    if (last === '' || last === home) return of(home);
    return api.market(last).pipe(
      map(({ id }) => id),
      catchError(() => of(home)),
    );
  };

  toObservable(marketId)
    .pipe(
      switchMap((id) =>
        id === undefined
          ? session.answers.pipe(
              take(1),
              switchMap(({ defaultMarket }) => choose(defaultMarket)),
            )
          : EMPTY,
      ),
      takeUntilDestroyed(),
    )
    .subscribe((id) => void router.navigate(['/trade', id], { replaceUrl: true }));

  merge(toObservable(market), fromEvent(window, 'focus').pipe(map(() => market())))
    .pipe(takeUntilDestroyed())
    .subscribe((shown) => {
      if (shown && shown.id !== lastLike(shown.id)()) lastLike(shown.id).set(shown.id);
    });
}
