import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  computed,
  DOCUMENT,
  ElementRef,
  inject,
  input,
  output,
  signal,
} from '@angular/core';
import type { Market } from '../../../protocol/markets';
import { formatAmount, formatNumber, SIDE_LABELS } from '../../shared/format/format';
import { clamp, type Point } from '../../shared/plot/viewport';
import { SinglePress } from '../../shared/widgets/single-press';
import { Actions } from '../actions/actions';
import { PricePicks } from '../actions/price-picks';
import { QuickTrade } from '../actions/quick-trade';
import { PriceAlerts } from '../alerts/price-alerts';
import type { BookPaint } from '../market-data/book-feed';
import { Notices } from '../notices/notices';
import { wouldWait, type Offer, type Touch } from './offers';

/** What the menu was opened on. None of it changes while it is open. */
export interface MenuSubject {
  readonly market: Market;
  readonly price: string;
  readonly offers: readonly Offer[];
  /** The place in the window that it opens beside. */
  readonly beside: Point;
}

const MARGIN = 6;

/** The orders and the alert on offer at one price. Unless One-click is on, an order takes a second press. */
@Component({
  selector: 'tb-price-menu',
  imports: [SinglePress],
  templateUrl: './price-menu.html',
  styleUrl: './price-menu.css',
  host: {
    popover: 'manual',
    '(keydown)': 'key($event)',
    '(focusout)': 'closeUnlessWithin($event.relatedTarget)',
    '(document:pointerdown)': 'closeUnlessWithin($event.target)',
  },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PriceMenu {
  readonly subject = input.required<MenuSubject>();
  readonly book = input.required<BookPaint<Touch> | undefined>();
  readonly closed = output();

  private readonly host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  private readonly document = inject(DOCUMENT);
  private readonly opener = this.document.activeElement;
  private readonly actions = inject(Actions);
  private readonly quick = inject(QuickTrade);
  private readonly picks = inject(PricePicks);
  private readonly alerts = inject(PriceAlerts);
  private readonly notices = inject(Notices);
  private isSpent = false;

  protected readonly armed = this.quick.armed;
  protected readonly isLive = computed(() => this.book()?.status === 'live');
  /** The order that waits for its second press. */
  protected readonly chosen = signal<Offer | undefined>(undefined);
  protected readonly price = computed(() =>
    formatAmount(this.subject().price, this.subject().market.tickSize),
  );
  protected readonly size = computed(() => formatNumber(this.quick.size(this.subject().market)));
  protected readonly bracket = computed(() => this.quick.activeBracket()?.name);

  constructor() {
    afterRenderEffect(() => {
      this.chosen();
      this.show(this.subject().beside);
    });
  }

  protected nameOf({ side, orderType }: Offer): string {
    return `${SIDE_LABELS[side]} ${orderType}`;
  }

  protected choose(offer: Offer): void {
    if (this.armed()) {
      this.send(offer);
      return;
    }
    const { market, price } = this.subject();
    this.picks.pick({ market: market.id, price });
    this.chosen.set(offer);
  }

  protected send(offer: Offer): void {
    if (this.isSpent) return;
    const { market, price } = this.subject();
    const refusal = this.refusalOf(offer);
    this.finish();
    if (refusal) this.notices.show({ tone: 'danger', text: `No order was sent: ${refusal}.` });
    else this.actions.quick(market, offer.side, offer.orderType, price);
  }

  protected addAlert(): void {
    this.finish();
    this.alerts.add(this.subject().market, this.subject().price);
  }

  protected key(event: KeyboardEvent): void {
    const items = this.items();
    const now = items.findIndex((item) => item === event.target);
    const next = { ArrowDown: (now + 1) % items.length, ArrowUp: now - 1, Home: 0, End: -1 }[event.key];
    if (next !== undefined) items.at(next)?.focus();
    else if (event.key === 'Escape' || event.key === 'Tab') this.finish();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  protected closeUnlessWithin(target: EventTarget | null): void {
    if (target instanceof Node && !this.host.contains(target)) this.closed.emit();
  }

  private refusalOf(offer: Offer): string | undefined {
    const book = this.book();
    if (book?.status !== 'live') return 'these prices are not live';
    return wouldWait(offer, this.subject().price, book.view)
      ? undefined
      : `the market has reached ${this.price()}, so it would have traded at once`;
  }

  /** The menu is on screen until the next paint, and a second press before then must do nothing. */
  protected finish(): void {
    this.isSpent = true;
    if (this.opener instanceof HTMLElement) this.opener.focus({ preventScroll: true });
    this.closed.emit();
  }

  /** Beside the pointer and never under it, so that the press which opened it cannot also choose. */
  private show({ x, y }: Point): void {
    this.host.togglePopover(true);
    const { width, height } = this.host.getBoundingClientRect();
    const { clientWidth, clientHeight } = this.document.documentElement;
    const left = x - MARGIN - width >= 0 ? x - MARGIN - width : Math.min(x + MARGIN, clientWidth - width);
    const top = clamp(y + MARGIN, { from: 0, to: clientHeight - height });
    Object.assign(this.host.style, { left: `${left}px`, top: `${top}px` });
    this.items()[0]?.focus({ preventScroll: true });
  }

  private items(): HTMLElement[] {
    return Array.from(this.host.querySelectorAll('button'));
  }
}
