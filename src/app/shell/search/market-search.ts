import { ActiveDescendantKeyManager, type Highlightable } from '@angular/cdk/a11y';
import {
  ChangeDetectionStrategy,
  Component,
  computed,
  type ElementRef,
  inject,
  Injector,
  input,
  linkedSignal,
  output,
  signal,
  viewChild,
  viewChildren,
} from '@angular/core';
import { takeUntilDestroyed, toObservable, toSignal } from '@angular/core/rxjs-interop';
import { EMPTY, filter, first, map, type Observable, of, Subject, switchMap } from 'rxjs';
import type { Market } from '../../../protocol/markets';
import { formatAmount, percentChange } from '../../shared/format/format';
import { Placeholder } from '../../shared/widgets/placeholder';
import { sourceOf } from '../../state/market-data/market-source';
import { Markets, type SearchResult } from '../../state/market-data/markets';
import { Tickers } from '../../state/market-data/tickers';

const MAX_RESULTS = 50;

let nextId = 0;

interface Results extends SearchResult {
  readonly text: string;
}

/** A combobox that finds a market. With the class `inline` its list takes room instead of floating. */
@Component({
  selector: 'tb-market-search',
  imports: [Placeholder],
  templateUrl: './market-search.html',
  styleUrl: './market-search.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class MarketSearch {
  readonly label = input('Search markets');
  readonly chosen = output<Market>();

  protected readonly id = `market-results-${nextId++}`;
  private readonly markets = inject(Markets);
  private readonly tickers = inject(Tickers);
  private readonly field = viewChild.required<ElementRef<HTMLInputElement>>('input');
  private readonly options = viewChildren<ElementRef<HTMLElement>>('option');
  /** The text at each Enter. Undefined withdraws one that is still waiting for its answer. */
  private readonly confirmations = new Subject<string | undefined>();

  /** Undefined while the list is closed, when nothing is searched. */
  protected readonly text = signal<string | undefined>(undefined);

  private readonly results$ = toObservable(this.text).pipe(
    switchMap((text) => (text === undefined ? of(undefined) : this.search(text))),
  );
  protected readonly results = toSignal(this.results$);
  protected readonly active = linkedSignal({ source: this.text, computation: () => 0 });
  protected readonly hasMore = computed(() => (this.results()?.markets.length ?? 0) > MAX_RESULTS);

  protected readonly rows = computed(() =>
    (this.results()?.markets ?? []).slice(0, MAX_RESULTS).map((market) => {
      const { last = null, open = null } = this.tickers.byMarket().get(market.id) ?? {};
      const price = last && formatAmount(last, market.tickSize);
      return { market, source: sourceOf(market), price, change: percentChange(open, last) };
    }),
  );

  private readonly keyTargets = computed(() =>
    this.options().map(({ nativeElement: option }, index): Highlightable => ({
      setActiveStyles: () => {
        this.active.set(index);
        option.scrollIntoView({ block: 'nearest' });
      },
      // The template marks only the option that is `active`.
      setInactiveStyles: () => undefined,
    })),
  );
  /** It is not given Home and End, which move the caret. */
  private readonly keys = new ActiveDescendantKeyManager(this.keyTargets, inject(Injector)).withWrap();

  constructor() {
    // Enter may come before the results for the last keystroke, and must not choose from older ones.
    this.confirmations
      .pipe(
        switchMap((text) => (text === undefined ? EMPTY : this.firstAnswer(text))),
        map(({ markets }) => markets[this.active()]),
        filter((market) => market !== undefined),
        takeUntilDestroyed(),
      )
      .subscribe((market) => this.choose(market));
  }

  /** While an input method is composing a word, as for Chinese, the keys are its own. */
  protected press(key: KeyboardEvent): void {
    if (key.isComposing) return;
    if (key.key === 'Escape') this.close();
    else if (key.key === 'Enter') this.confirmations.next(this.text() ?? '');
    else this.move(key);
  }

  /** Typing and the pointer change the active option too, so a key starts from wherever they left it. */
  private move(key: KeyboardEvent): void {
    this.keys.updateActiveItem(this.active());
    this.keys.onKeydown(key);
  }

  protected choose(market: Market): void {
    this.close();
    this.chosen.emit(market);
  }

  protected close(): void {
    const field = this.field().nativeElement;
    field.value = '';
    field.blur();
    this.text.set(undefined);
    this.confirmations.next(undefined);
  }

  private search(text: string): Observable<Results> {
    return this.markets.search(text).pipe(map((result) => ({ ...result, text })));
  }

  /** The list on screen if it is for this text and has a market in it; otherwise the first that has. */
  private firstAnswer(text: string): Observable<Results> {
    const shown = this.results();
    if (shown?.text === text && shown.markets.length > 0) return of(shown);
    return this.search(text).pipe(first(({ markets, pending }) => markets.length > 0 || !pending));
  }
}
