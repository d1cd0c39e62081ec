import {
  ChangeDetectionStrategy,
  Component,
  computed,
  DOCUMENT,
  inject,
  linkedSignal,
  signal,
} from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { catchError, exhaustMap, map, type Observable, of, startWith, Subject, switchMap, tap } from 'rxjs';
import type { Fill, Order } from '../../../protocol/account';
import { API } from '../../backend/transport/api';
import { messageOf } from '../../backend/transport/failures';
import { download } from '../../shared/browser/download';
import { storedSignal } from '../../shared/settings/stored-signal';
import { Panel } from '../../shared/widgets/panel';
import { Placeholder } from '../../shared/widgets/placeholder';
import { type Tab, Tabs } from '../../shared/widgets/tabs';
import { FillTable } from '../../state/account-tables/fill-table';
import { OrderTable } from '../../state/account-tables/order-table';
import { injectRefreshes } from '../../state/actions/refreshes';
import { Notices } from '../../state/notices/notices';
import { AccountPlaceholder } from '../../state/trading/account-placeholder';
import { fillPager, LARGEST_PAGE, orderPager } from '../../state/trading/pages';
import { Trading } from '../../state/trading/trading';
import { FILL_COLUMNS, ORDER_COLUMNS } from './columns';
import { type Dialect, dialectFor, exportHistory } from './csv';

const PAGE_SIZE = 50;

type HistoryTab = 'orders' | 'fills';

interface View {
  readonly orders?: readonly Order[];
  readonly fills?: readonly Fill[];
  readonly next?: string | null;
  readonly fault?: string;
}

/** Every order and fill that the backend has stored, a page at a time, and all of them as a CSV file. */
@Component({
  selector: 'tb-history',
  imports: [AccountPlaceholder, FillTable, OrderTable, Panel, Placeholder, Tabs],
  templateUrl: './history.html',
  styles: `
    :host {
      display: block;
      height: 100%;
    }
    tb-tabs {
      flex: 1;
    }
    footer {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      gap: 6px;
      padding: 5px var(--pad);
      border-top: 1px solid var(--line);
    }
    select {
      margin-left: auto;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class History {
  private readonly api = inject(API);
  private readonly trading = inject(Trading);
  private readonly notices = inject(Notices);
  private readonly document = inject(DOCUMENT);
  private readonly exports = new Subject<void>();
  private readonly accountId = computed(() => this.trading.account()?.id);

  protected readonly tabs: Tab<HistoryTab>[] = [
    { id: 'orders', label: 'All orders' },
    { id: 'fills', label: 'All fills' },
  ];
  protected readonly tab = signal<HistoryTab>('orders');
  protected readonly dialect = storedSignal<Dialect>('csvDialect', {
    fallback: dialectFor(),
    parse: (value) => (value === 'comma' || value === 'semicolon' ? value : undefined),
  });

  /** The cursor of each page after the first, up to the one in view. */
  protected readonly cursors = linkedSignal({
    source: () => [this.tab(), this.accountId()],
    computation: (): readonly string[] => [],
  });

  private readonly refreshes = injectRefreshes(this.trading.orders);
  private readonly request = computed(
    () => this.accountId() && { tab: this.tab(), cursor: this.cursors().at(-1) },
  );

  /** Undefined while a page loads. A refresh leaves the rows in place until it has new ones. */
  protected readonly view = toSignal(
    toObservable(this.request).pipe(
      switchMap((request) =>
        request
          ? this.refreshes.pipe(
              switchMap(() => this.fetch(request.tab, request.cursor)),
              startWith(undefined),
            )
          : of(undefined),
      ),
    ),
  );

  protected readonly outOfDate = computed(() => this.accountId() !== undefined && !this.trading.current());
  protected readonly exporting = toSignal(this.exports.pipe(exhaustMap(() => this.saveFile(this.tab()))));

  protected turnOlder(): void {
    const next = this.view()?.next;
    if (next && next !== this.cursors().at(-1)) this.cursors.update((cursors) => [...cursors, next]);
  }

  protected turnNewer(): void {
    this.cursors.update((cursors) => cursors.slice(0, -1));
  }

  protected export(): void {
    this.exports.next();
  }

  private fetch(tab: HistoryTab, cursor: string | undefined): Observable<View> {
    const page: Observable<View> =
      tab === 'orders'
        ? orderPager(this.api, PAGE_SIZE)(cursor).pipe(map(({ rows, next }) => ({ orders: rows, next })))
        : fillPager(this.api, PAGE_SIZE)(cursor).pipe(map(({ rows, next }) => ({ fills: rows, next })));
    return page.pipe(catchError((error: unknown) => of({ fault: messageOf(error) })));
  }

  /** Emits whether it is still busy. */
  private saveFile(tab: HistoryTab): Observable<boolean> {
    const file =
      tab === 'orders'
        ? exportHistory(orderPager(this.api, LARGEST_PAGE), ORDER_COLUMNS, this.dialect())
        : exportHistory(fillPager(this.api, LARGEST_PAGE), FILL_COLUMNS, this.dialect());
    return file.pipe(
      tap((blob) => download(this.document, `tickbook-${tab}.csv`, blob)),
      map(() => false),
      catchError((error: unknown) => {
        this.notices.show({ tone: 'danger', text: `Nothing was exported. ${messageOf(error)}` });
        return of(false);
      }),
      startWith(true),
    );
  }
}
