import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
  viewChild,
} from '@angular/core';
import { takeUntilDestroyed, toObservable, toSignal } from '@angular/core/rxjs-interop';
import { filter, Subject } from 'rxjs';
import type { Side } from '../../domain/market-data';
import type { OrderType, TimeInForce } from '../../protocol/account';
import type { Intent } from '../../protocol/commands';
import type { Market } from '../../protocol/markets';
import { BookFeed } from '../market-data/book-feed';
import { Trading } from '../trading/trading';
import { formatMoney, SIDE_LABELS } from '../ui/format';
import { handOver } from '../ui/hand-over';
import { Panel } from '../ui/panel';
import { type Segment, Segmented } from '../ui/segmented';
import { AmountField } from './amount-field';
import { bookObstacle } from './book-obstacle';
import { oncePerGesture } from './once-per-gesture';
import { OrderOutcome } from './order-outcome';
import { buyingPower, powerNeeded, previewOrder } from './preview';
import { PricePicks } from './price-picks';
import { summarise } from './summary';
import { BLANK_FORM, canRest, checkForm, placeIntent, type TicketForm } from './ticket-form';

@Component({
  selector: 'tb-ticket',
  imports: [AmountField, OrderOutcome, Panel, Segmented],
  templateUrl: './ticket.html',
  styleUrl: './ticket.css',
  host: { '(keydown.enter)': 'ignoreHeldKey($event)' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Ticket {
  readonly market = input.required<Market>();

  private readonly books = inject(BookFeed);
  private readonly trading = inject(Trading);
  private readonly priceField = viewChild.required<AmountField>('priceField');
  private readonly sizeField = viewChild.required<AmountField>('sizeField');
  private readonly submissions = new Subject<Intent>();
  private readonly edits = new Subject<void>();
  private readonly marketId = computed(() => this.market().id);

  protected readonly sideLabels = SIDE_LABELS;
  protected readonly sides: Segment<Side>[] = [
    { value: 'buy', label: 'Buy', tone: 'buy' },
    { value: 'sell', label: 'Sell', tone: 'sell' },
  ];
  protected readonly orderTypes: Segment<OrderType>[] = [
    { value: 'limit', label: 'Limit' },
    { value: 'market', label: 'Market' },
  ];
  protected readonly durations: Segment<TimeInForce>[] = [
    { value: 'GTC', label: 'Good till cancelled' },
    { value: 'IOC', label: 'Immediate or cancel' },
    { value: 'FOK', label: 'Fill or kill' },
  ];

  // Numbers typed for one market must never be sent to another, so a change of market clears the ticket.
  protected readonly form = linkedSignal({ source: this.marketId, computation: () => BLANK_FORM });
  protected readonly demanded = linkedSignal({ source: this.marketId, computation: () => false });
  protected readonly lastCommandId = linkedSignal<string, string | undefined>({
    source: this.marketId,
    computation: () => undefined,
  });

  protected readonly check = computed(() => checkForm(this.form(), this.market()));
  protected readonly canRest = computed(() => canRest(this.form()));

  private readonly quote = toSignal(
    toObservable(computed(() => ({ market: this.market(), draft: this.check().draft }))).pipe(
      handOver(({ market, draft }) =>
        this.books.watch(market.id, (book) => draft && previewOrder(book, market, draft)),
      ),
    ),
  );
  private readonly preview = computed(() =>
    this.quote()?.status === 'live' ? this.quote()?.view : undefined,
  );
  private readonly power = computed(() => {
    const account = this.trading.account();
    return account && buyingPower(account, this.market().quote);
  });

  protected readonly summary = computed(() =>
    summarise(this.market(), this.form().side, this.preview(), this.power()),
  );
  protected readonly obstacle = computed(() => bookObstacle(this.market(), this.quote()));
  protected readonly caution = computed(() => this.obstacle()?.text ?? this.preview()?.caution);
  protected readonly shortfall = computed(() => {
    const [market, deal, account] = [this.market(), this.preview()?.deal, this.trading.account()];
    if (!deal || !account) return undefined;
    const needed = powerNeeded(deal, market, account, this.trading.openOrders());
    return needed.sign > 0 && needed.greaterThan(buyingPower(account, market.quote))
      ? `Not enough buying power: this needs ${formatMoney(needed, market.quote)} ${market.quote}.`
      : undefined;
  });
  protected readonly blocked = computed(() =>
    Boolean(
      this.check().price.fault ?? this.check().size.fault ?? this.shortfall() ?? this.obstacle()?.blocks,
    ),
  );

  constructor() {
    this.submissions
      .pipe(oncePerGesture(this.edits), takeUntilDestroyed())
      .subscribe((intent) => this.send(intent));
    inject(PricePicks)
      .picked.pipe(
        filter((pick) => pick.market === this.marketId()),
        takeUntilDestroyed(),
      )
      .subscribe(({ price }) => this.edit({ price, orderType: 'limit' }));
  }

  protected edit(change: Partial<TicketForm>): void {
    this.form.update((form) => ({ ...form, ...change }));
    this.edits.next();
  }

  protected chooseDuration(index: number): void {
    this.edit({ timeInForce: this.durations[index]?.value ?? 'GTC' });
  }

  protected submit(): void {
    const { draft, price } = this.check();
    this.demanded.set(!draft);
    if (draft) this.submissions.next(placeIntent(draft, this.market()));
    else if (this.form().orderType === 'limit' && !price.value) this.priceField().focus();
    else this.sizeField().focus();
  }

  /** The system's double-click time may be longer than ours; the browser counts clicks by it. */
  protected ignoreRepeatedClick(click: MouseEvent): void {
    if (click.detail > 1) click.preventDefault();
  }

  protected ignoreHeldKey(key: Event): void {
    if (key instanceof KeyboardEvent && key.repeat) key.preventDefault();
  }

  private send(intent: Intent): void {
    this.lastCommandId.set(this.trading.submit(intent));
  }
}
