import {
  ChangeDetectionStrategy,
  Component,
  computed,
  ElementRef,
  inject,
  input,
  linkedSignal,
  signal,
  viewChild,
} from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import type { Book } from '../../../domain/book';
import type { Market } from '../../../protocol/markets';
import { formatAmount } from '../../shared/format/format';
import type { AxisMark } from '../../shared/plot/axis-layout';
import { PriceLabels } from '../../shared/plot/price-labels';
import { spotAt, yOf, type PriceScale, type Spot } from '../../shared/plot/price-scale';
import { switchMapOverlapping } from '../../shared/rx/switch-map-overlapping';
import { PriceAlerts } from '../alerts/price-alerts';
import { BookFeed } from '../market-data/book-feed';
import { Tickers } from '../market-data/tickers';
import { offersAt, type Touch } from './offers';
import { OwnLines } from './own-lines';
import { PriceMenu, type MenuSubject } from './price-menu';

/** Of the cursor's two buttons together, at their largest. */
const BUTTONS_WIDTH = 72;

/**
 * Makes a plot of prices a place to trade: the user's lines, the price axis, and the orders and the alert on
 * offer at the cursor. The plot hands on its keys and its right-clicks.
 */
@Component({
  selector: 'tb-price-overlay',
  imports: [OwnLines, PriceLabels, PriceMenu],
  templateUrl: './price-overlay.html',
  styleUrl: './price-overlay.css',
  host: { '[style.height.px]': 'scale().height', '[style.--plot-width.px]': 'scale().width' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PriceOverlay {
  readonly market = input.required<Market>();
  readonly scale = input.required<PriceScale>();
  /** The last or the best prices, which no other label may cover. */
  readonly quotes = input.required<readonly AxisMark[]>();
  readonly pointed = input.required<Spot | undefined>();
  readonly ticks = input<readonly number[]>();
  /** How much of the plot's top a legend covers. */
  readonly top = input(0);

  private readonly host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  private readonly alerts = inject(PriceAlerts);
  private readonly books = inject(BookFeed);
  private readonly tickers = inject(Tickers);
  private readonly lines = viewChild(OwnLines);
  private readonly marketId = computed(() => this.market().id);

  /** While an order is being dragged, the plot must keep its prices where they are. */
  readonly dragging = computed(() => this.lines()?.dragging() ?? false);

  protected readonly book = toSignal(
    toObservable(this.marketId).pipe(
      switchMapOverlapping((id) => this.books.watch(id, (book) => this.touchOf(book, id))),
    ),
  );
  protected readonly menu = linkedSignal<string, MenuSubject | undefined>({
    source: this.marketId,
    computation: () => undefined,
  });

  /** The cursor as it was when the pointer or the focus reached its buttons. The plot may rescale meanwhile. */
  protected readonly pinned = linkedSignal<string, Spot | undefined>({
    source: this.marketId,
    computation: () => undefined,
  });
  /** The cursor at the last press. A finger that brings the buttons up under itself has pressed neither. */
  protected readonly pressed = signal<Spot | undefined>(undefined);

  protected readonly cursor = computed((): Spot | undefined => {
    const price = this.menu()?.price;
    if (price) return { price, y: Math.round(yOf(this.scale(), price)) };
    return this.dragging() ? undefined : (this.pinned() ?? this.pointed());
  });

  /** Enter sets an alert at the cursor, and Shift+Enter offers the orders. */
  key(event: KeyboardEvent): void {
    const spot = this.pointed();
    if (event.key !== 'Enter' || event.ctrlKey || event.metaKey || event.altKey || !spot) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.repeat) return;
    if (event.shiftKey) this.offer(spot);
    else this.addAlert(spot);
  }

  /** For a right-click, or the keyboard's menu key. */
  contextMenu(event: MouseEvent): void {
    const y = event.clientY - this.host.getBoundingClientRect().top;
    const byMouse = event.button === 2;
    const spot = byMouse ? spotAt(this.scale(), y, this.market().tickSize) : this.pointed();
    if (!spot) return;
    event.preventDefault();
    this.offer(spot, byMouse ? event.clientX : undefined);
  }

  protected format({ price }: Spot): string {
    return formatAmount(price, this.market().tickSize);
  }

  /** The spot that a click on one of the cursor's buttons means. A key's click has no press. */
  protected clicked({ detail }: MouseEvent): Spot | undefined {
    const spot = detail === 0 ? this.cursor() : this.pressed();
    this.pressed.set(undefined);
    return spot;
  }

  protected addAlert(spot: Spot | undefined): void {
    if (spot) this.alerts.add(this.market(), spot.price);
  }

  protected offer(spot: Spot | undefined, x?: number): void {
    if (!spot) return;
    const { left, top } = this.host.getBoundingClientRect();
    this.menu.set({
      market: this.market(),
      price: spot.price,
      offers: offersAt(spot.price, this.book()?.view ?? {}),
      beside: { x: x ?? left + this.scale().width - BUTTONS_WIDTH, y: top + spot.y },
    });
  }

  private touchOf({ bids, asks }: Book, marketId: string): Touch {
    const last = this.tickers.byMarket().get(marketId)?.last ?? undefined;
    return { bid: bids.best()?.[0], ask: asks.best()?.[0], last };
  }
}
