import {
  ChangeDetectionStrategy,
  Component,
  computed,
  type ElementRef,
  inject,
  linkedSignal,
  signal,
  viewChild,
  viewChildren,
} from '@angular/core';
import { takeUntilDestroyed, toObservable, toSignal } from '@angular/core/rxjs-interop';
import { Router } from '@angular/router';
import {
  asyncScheduler,
  filter,
  map,
  type Observable,
  of,
  Subject,
  switchMap,
  take,
  throttleTime,
} from 'rxjs';
import type { Market } from '../../protocol/markets';
import { Markets } from '../market-data/markets';
import { Tickers } from '../market-data/tickers';
import { formatAmount, percentChange } from '../ui/format';
import { sourceOf } from '../ui/market-source';
import { Placeholder } from '../ui/placeholder';

const SEARCH_INTERVAL_MS = 150;
const MAX_RESULTS = 50;

interface Results {
  readonly text: string;
  readonly markets: readonly Market[];
}

/** A combobox that finds a market and goes to its page. */
@Component({
  selector: 'tb-market-search',
  imports: [Placeholder],
  templateUrl: './market-search.html',
  styleUrl: './market-search.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class MarketSearch {
  private readonly markets = inject(Markets);
  private readonly tickers = inject(Tickers);
  private readonly router = inject(Router);
  private readonly input = viewChild.required<ElementRef<HTMLInputElement>>('input');
  private readonly options = viewChildren<ElementRef<HTMLElement>>('option');
  private readonly confirmations = new Subject<string>();

  /** Undefined while the list is closed, when nothing is searched. */
  protected readonly text = signal<string | undefined>(undefined);

  private readonly results$ = toObservable(this.text).pipe(
    throttleTime(SEARCH_INTERVAL_MS, asyncScheduler, { leading: true, trailing: true }),
    switchMap((text) => (text === undefined ? of(undefined) : this.search(text))),
  );
  protected readonly results = toSignal(this.results$);
  protected readonly active = linkedSignal({ source: this.text, computation: () => 0 });
  protected readonly hidden = computed(() =>
    Math.max(0, (this.results()?.markets.length ?? 0) - MAX_RESULTS),
  );

  protected readonly rows = computed(() =>
    (this.results()?.markets ?? []).slice(0, MAX_RESULTS).map((market) => {
      const { last = null, open = null } = this.tickers.byMarket().get(market.id) ?? {};
      const price = last && formatAmount(last, market.tickSize);
      return { market, source: sourceOf(market), price, change: percentChange(open, last) };
    }),
  );

  constructor() {
    // Enter may come before the results for the last keystroke, and must not choose from older ones.
    this.confirmations
      .pipe(
        switchMap((text) => this.search(text).pipe(take(1))),
        map(({ markets }) => markets[this.active()]),
        filter((market) => market !== undefined),
        takeUntilDestroyed(),
      )
      .subscribe((market) => this.choose(market));
  }

  protected move(key: Event, by: number): void {
    key.preventDefault();
    const count = this.rows().length;
    if (count === 0) return;
    this.active.update((index) => (index + by + count) % count);
    this.options()[this.active()]?.nativeElement.scrollIntoView({ block: 'nearest' });
  }

  protected confirm(): void {
    this.confirmations.next(this.text() ?? '');
  }

  protected choose(market: Market): void {
    this.close();
    void this.router.navigate(['/trade', market.id]);
  }

  protected close(): void {
    const input = this.input().nativeElement;
    input.value = '';
    input.blur();
    this.text.set(undefined);
  }

  private search(text: string): Observable<Results> {
    return this.markets.search(text).pipe(map((markets) => ({ text, markets })));
  }
}
