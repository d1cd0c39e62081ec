import { inject, Injectable, untracked, type Signal } from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { catchError, defer, filter, of, pairwise, startWith, switchMap, type Observable } from 'rxjs';
import type { Market } from '../../protocol/markets';
import { API } from '../transport/api';
import { retryUntilAnswered, retryWithBackoff } from '../transport/backoff';
import { Connection } from '../transport/connection';

/** The markets on offer and their rules. */
@Injectable()
export class Markets {
  private readonly api = inject(API);

  /** Undefined until it has loaded. It loads again after an outage, as a restart can change the list. */
  readonly all: Signal<readonly Market[] | undefined> = toSignal(
    toObservable(inject(Connection).state).pipe(
      pairwise(),
      filter(([before, after]) => before.phase === 'reconnecting' && after.phase === 'live'),
      startWith(undefined),
      switchMap(() => this.api.markets().pipe(retryWithBackoff())),
    ),
  );

  /** Emits once: null if the server knows no such market. It waits out an outage. */
  market(id: string): Observable<Market | null> {
    return defer(() => {
      const listed = this.listed().find((market) => market.id === id);
      if (listed) return of(listed);
      return this.api.market(id).pipe(
        retryUntilAnswered(),
        catchError(() => of(null)),
      );
    });
  }

  /** Emits once. If the server cannot search, the markets already listed are searched instead. */
  search(text: string): Observable<readonly Market[]> {
    const wanted = text.trim();
    return this.api
      .markets(wanted || undefined)
      .pipe(catchError(() => of(this.listed().filter((market) => mentions(market, wanted)))));
  }

  private listed(): readonly Market[] {
    return untracked(this.all) ?? [];
  }
}

function mentions({ id, symbol }: Market, text: string): boolean {
  return `${id} ${symbol}`.toLowerCase().includes(text.toLowerCase());
}
