import { inject, type Signal } from '@angular/core';
import { takeUntilDestroyed, toObservable } from '@angular/core/rxjs-interop';
import { Router } from '@angular/router';
import { catchError, EMPTY, fromEvent, map, merge, type Observable, of, switchMap, take } from 'rxjs';
import type { Market } from '../../../protocol/markets';
import { API } from '../../backend/transport/api';
import { SessionService } from '../../backend/transport/session';
import { storedSignal } from '../../shared/settings/stored-signal';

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
  const last = storedSignal<string>('lastMarket', {
    fallback: '',
    parse: (value) => (typeof value === 'string' ? value : undefined),
  });

  const choose = (home: string): Observable<string> => {
    // A server that plays a recording was started in order to show it.
    if (last() === '' || last() === home || home.startsWith('replay:')) return of(home);
    return api.market(last()).pipe(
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
      if (shown && shown.kind !== 'replay' && shown.id !== last()) last.set(shown.id);
    });
}
