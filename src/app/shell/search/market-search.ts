import { ActiveDescendantKeyManager, type Highlightable } from '@angular/cdk/a11y';
import {
  ChangeDetectionStrategy,
  Component,
  computed,
  ElementRef,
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
import { injectMediaQuery } from '../../shared/browser/media-query';
import { Placeholder } from '../../shared/widgets/placeholder';
import { sourceOf } from '../../state/market-data/market-source';
import { MarketFinder, type SearchResult } from './market-finder';
import { MarketOption } from './market-option';

const MAX_RESULTS = 50;

let nextId = 0;

interface Results extends SearchResult {
  readonly text: string;
}

interface Group {
  /** Absent for matches, which come in one list with the best first. */
  readonly venue?: string;
  /** The place of its first market among all. */
  readonly start: number;
  readonly markets: readonly Market[];
}

/** A combobox that finds a market. With the class `inline` its list takes room instead of floating. */
@Component({
  selector: 'tb-market-search',
  imports: [MarketOption, Placeholder],
  providers: [MarketFinder],
  templateUrl: './market-search.html',
  styleUrl: './market-search.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class MarketSearch {
  readonly label = input('Search markets');
  readonly chosen = output<Market>();

  protected readonly id = `market-results-${nextId++}`;
  protected readonly cramped = injectMediaQuery('(width < 480px)');
  private readonly finder = inject(MarketFinder);
  private readonly field = viewChild.required<ElementRef<HTMLInputElement>>('input');
  private readonly options = viewChildren<string, ElementRef<HTMLElement>>('option', { read: ElementRef });
  /** The text at each Enter. Undefined withdraws one that is still waiting for its answer. */
  private readonly confirmations = new Subject<string | undefined>();

  /** Undefined while the list is closed, when nothing is searched. */
  protected readonly text = signal<string | undefined>(undefined);

  private readonly results$ = toObservable(this.text).pipe(
    switchMap((text) => (text === undefined ? of(undefined) : this.search(text))),
  );
  protected readonly results = toSignal(this.results$);
  protected readonly hasMore = computed(() => (this.results()?.markets.length ?? 0) > this.listed().length);
  protected readonly groups = computed(() => groupsOf(this.results()));
  private readonly listed = computed(() => this.groups().flatMap(({ markets }) => markets));

  /** By id, so that it stays on its market when a late venue's rows come in above. */
  protected readonly activeId = linkedSignal<string | undefined, string | undefined>({
    source: this.text,
    computation: () => undefined,
  });
  protected readonly active = computed(() =>
    Math.max(
      0,
      this.listed().findIndex(({ id }) => id === this.activeId()),
    ),
  );

  private readonly keyTargets = computed(() =>
    this.options().map(({ nativeElement: option }, index): Highlightable => ({
      setActiveStyles: () => {
        this.activeId.set(this.listed()[index]?.id);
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
        map(({ markets }) => markets.find(({ id }) => id === this.activeId()) ?? markets[0]),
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
    return this.finder.search(text).pipe(map((result) => ({ ...result, text })));
  }

  /** The list on screen if it is for this text and has a market in it; otherwise the first that has. */
  private firstAnswer(text: string): Observable<Results> {
    const shown = this.results();
    if (shown?.text === text && shown.markets.length > 0) return of(shown);
    return this.search(text).pipe(first(({ markets, pending }) => markets.length > 0 || !pending));
  }
}

/** Before anything is typed, the markets are grouped by venue. */
function groupsOf(results: Results | undefined): Group[] {
  if (!results?.markets.length) return [];
  if (results.text.trim() !== '') return [{ start: 0, markets: results.markets.slice(0, MAX_RESULTS) }];
  let start = 0;
  return [...new Set(results.markets.map(sourceOf))].map((venue) => {
    const markets = results.markets.filter((market) => sourceOf(market) === venue).slice(0, MAX_RESULTS);
    const group = { venue, start, markets };
    start += markets.length;
    return group;
  });
}
