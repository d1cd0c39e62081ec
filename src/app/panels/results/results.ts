import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { catchError, map, type Observable, of, startWith, switchMap } from 'rxjs';
import type { Dec } from '../../../domain/decimal';
import { API } from '../../backend/transport/api';
import { messageOf } from '../../backend/transport/failures';
import { dateAndTime } from '../../shared/format/time';
import { asChange, type Change, formatMoney, formatNumber } from '../../shared/format/format';
import { Panel } from '../../shared/widgets/panel';
import { Placeholder } from '../../shared/widgets/placeholder';
import { Actions } from '../../state/actions/actions';
import { injectRefreshes } from '../../state/actions/refreshes';
import { AccountPlaceholder } from '../../state/trading/account-placeholder';
import { fillPager } from '../../state/trading/pages';
import { Trading } from '../../state/trading/trading';
import { ProfitCurve } from './profit-curve';
import { followTally, type Score } from './tally';

/** Most fetches are for a fill or two. */
const PAGE_SIZE = 250;

interface View {
  readonly scores?: readonly Score[];
  readonly fault?: string;
}

/** How the account has done in each currency since it was last reset. */
@Component({
  selector: 'tb-results',
  imports: [AccountPlaceholder, Panel, Placeholder, ProfitCurve],
  templateUrl: './results.html',
  styleUrl: './results.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Results {
  private readonly trading = inject(Trading);
  private readonly pager = fillPager(inject(API), PAGE_SIZE);
  private readonly refreshes = injectRefreshes(this.trading.fills);

  protected readonly period = computed(
    () => {
      const account = this.trading.account();
      return account && { accountId: account.id, ...account.lastReset };
    },
    { equal: (a, b) => a?.accountId === b?.accountId && a?.afterId === b?.afterId },
  );

  protected readonly actions = inject(Actions);
  protected readonly money = formatMoney;
  protected readonly since = computed(() => {
    const time = this.period()?.time;
    return time === undefined ? 'Since the first fill' : `Since ${dateAndTime(time)}`;
  });
  protected readonly view = toSignal(
    toObservable(this.period).pipe(
      switchMap((period) => (period ? this.follow(period.afterId ?? 0) : of<View>({}))),
    ),
  );
  protected readonly outOfDate = computed(() => this.period() !== undefined && !this.trading.current());

  protected profit(amount: Dec | undefined, currency: string): Change {
    return asChange(amount ? formatMoney(amount, currency) : '–');
  }

  protected winRate({ wins, roundTrips }: Score): string {
    if (roundTrips === 0) return '–';
    const counts = [wins, roundTrips].map((count) => formatNumber(String(count))).join(' of ');
    return `${Math.round((100 * wins) / roundTrips)}% (${counts})`;
  }

  private follow(afterId: number): Observable<View> {
    return followTally(this.pager, afterId, this.refreshes).pipe(
      map(({ scores }) => ({ scores: [...scores.values()] })),
      catchError((error: unknown) => of({ fault: messageOf(error) })),
      startWith({}),
    );
  }
}
