import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
  viewChild,
  viewChildren,
} from '@angular/core';
import { takeUntilDestroyed, toObservable, toSignal } from '@angular/core/rxjs-interop';
import { exhaustMap, filter, Subject, switchMap } from 'rxjs';
import { Book } from '../../../domain/book';
import { closableSize } from '../../../domain/ledger';
import { opposite, type Side } from '../../../domain/market-data';
import type { TimeInForce } from '../../../protocol/account';
import type { Intent } from '../../../protocol/commands';
import type { Market } from '../../../protocol/markets';
import { isStop } from '../../../protocol/order-status';
import { formatMoney, formatNumber, formatTyped, SIDE_LABELS } from '../../shared/format/format';
import { oncePerGesture } from '../../shared/rx/once-per-gesture';
import { AmountField } from '../../shared/widgets/amount-field';
import { Panel } from '../../shared/widgets/panel';
import { type Segment, Segmented } from '../../shared/widgets/segmented';
import { Actions } from '../../state/actions/actions';
import { positionIn } from '../../state/actions/order-warnings';
import { PricePicks } from '../../state/actions/price-picks';
import { BookFeed } from '../../state/market-data/book-feed';
import { MarketClocks } from '../../state/market-data/market-clocks';
import type { OrderIntent } from '../../state/trading/intents';
import { Trading } from '../../state/trading/trading';
import { bookObstacle } from './book-obstacle';
import { readExpiry } from './expiry';
import { FigureRow } from './figure-row';
import { OrderOutcome } from './order-outcome';
import { planOrder } from './order-plan';
import { buyingPower, powerNeeded } from './preview';
import { SizeField } from './size-field';
import { bracketLines, summarise } from './summary';
import { TicketExtras } from './ticket-extras';
import {
  BLANK_FORM,
  checkForm,
  cleared,
  placeIntent,
  shapeOf,
  type TicketForm,
  type TicketType,
} from './ticket-form';

const NO_BOOK = new Book();

const DURATION_LABELS: Readonly<Record<TimeInForce, string>> = {
  GTC: 'Good till cancelled',
  GTT: 'Good till time',
  IOC: 'Immediate or cancel',
  FOK: 'Fill or kill',
};

@Component({
  selector: 'tb-ticket',
  imports: [AmountField, FigureRow, OrderOutcome, Panel, Segmented, SizeField, TicketExtras],
  templateUrl: './ticket.html',
  styleUrl: './ticket.css',
  host: { '(keydown.enter)': 'ignoreHeldKey($event)' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Ticket {
  readonly market = input.required<Market>();

  private readonly books = inject(BookFeed);
  private readonly trading = inject(Trading);
  private readonly clocks = inject(MarketClocks);
  private readonly requiredFields = viewChildren<AmountField | SizeField>('required');
  private readonly extras = viewChild.required(TicketExtras);
  private readonly submissions = new Subject<OrderIntent>();
  private readonly edits = new Subject<void>();
  private readonly marketId = computed(() => this.market().id);

  protected readonly sideLabels = SIDE_LABELS;
  protected readonly sides: Segment<Side>[] = [
    { value: 'buy', label: 'Buy', tone: 'buy' },
    { value: 'sell', label: 'Sell', tone: 'sell' },
  ];
  protected readonly orderTypes: Segment<TicketType>[] = [
    { value: 'limit', label: 'Limit' },
    { value: 'market', label: 'Market' },
    { value: 'stop', label: 'Stop' },
    { value: 'oco', label: 'OCO' },
  ];
  protected readonly stopTypes: Segment<TicketType>[] = [
    { value: 'stop', label: 'Stop, then trade at market' },
    { value: 'stopLimit', label: 'Stop, then place a limit' },
    { value: 'trailingStop', label: 'Trailing stop' },
  ];
  protected readonly durationLabels = DURATION_LABELS;

  // Numbers typed for one market must never be sent to another, so a change of market clears them.
  protected readonly form = linkedSignal<string, TicketForm>({
    source: this.marketId,
    computation: (_, previous) => cleared(previous?.value ?? BLANK_FORM),
  });
  protected readonly submitTried = linkedSignal({ source: this.marketId, computation: () => false });
  protected readonly lastCommandId = linkedSignal<string, string | undefined>({
    source: this.marketId,
    computation: () => undefined,
  });

  protected readonly check = computed(() => checkForm(this.form(), this.market()));
  protected readonly shape = computed(() => shapeOf(this.form()));
  protected readonly expiry = computed(() => readExpiry(this.form().expiry));
  /** The three kinds of stop share one segment. */
  protected readonly family = computed((): TicketType => {
    const { orderType } = this.form();
    return orderType !== 'oco' && isStop(orderType) ? 'stop' : orderType;
  });

  // The book itself is kept, so that an order sent just after a key is planned from that key, not the last paint.
  private readonly bookView = toSignal(
    toObservable(this.marketId).pipe(switchMap((id) => this.books.watch(id, (book) => ({ id, book })))),
  );
  private readonly liveBook = computed(() => {
    const paint = this.bookView();
    return paint?.status === 'live' && paint.view.id === this.marketId() ? paint.view : undefined;
  });
  private readonly power = computed(() => {
    const account = this.trading.account();
    return account && buyingPower(account, this.market().quote);
  });

  protected readonly plan = computed(
    () => {
      const [market, form, check, power] = [this.market(), this.form(), this.check(), this.power()];
      const position = positionIn(this.trading.account(), market.id);
      return planOrder({ market, form, check, position, power }, this.liveBook()?.book ?? NO_BOOK);
    },
    { equal: (before, after) => JSON.stringify(before) === JSON.stringify(after) },
  );
  private readonly preview = computed(() => this.liveBook() && this.plan().preview);

  /** Where the arrow keys start: a limit at its stop or on its own side of the book, and a stop on the other. */
  protected readonly limitStart = computed(() => {
    const { side, orderType } = this.form();
    const stop = orderType === 'stopLimit' ? this.check().stopPrice.value : undefined;
    return stop?.toString() ?? this.bestPrice(side);
  });
  protected readonly stopStart = computed(() => this.bestPrice(opposite(this.form().side)));
  protected readonly band = computed(() => formatNumber(String(this.market().priceBandBps / 100)));
  protected readonly sizeText = computed(() => formatNumber(this.plan().sizing.size?.toString() ?? ''));
  protected readonly summary = computed(() =>
    summarise(this.market(), this.form().side, this.preview(), this.power()),
  );
  protected readonly bracketLines = computed(() => bracketLines(this.market(), this.plan()));
  protected readonly obstacle = computed(() => bookObstacle(this.market(), this.bookView()));
  protected readonly caution = computed(
    () => this.obstacle()?.text ?? this.preview()?.caution ?? this.plan().exits.warning,
  );
  private readonly shortfall = computed(() => {
    const [market, deal, account] = [this.market(), this.preview()?.deal, this.trading.account()];
    const { side, reduceOnly } = this.form();
    if (reduceOnly) {
      const nothing = account && closableSize(positionIn(account, market.id), side).isZero;
      return nothing ? `There is no position that a ${side} would reduce.` : undefined;
    }
    if (!deal || !account) return undefined;
    const needed = powerNeeded(deal, market, account, this.trading.openOrders());
    return needed.sign > 0 && needed.greaterThan(buyingPower(account, market.quote))
      ? `Not enough buying power: this needs ${formatMoney(needed, market.quote)} ${market.quote}.`
      : undefined;
  });
  protected readonly fault = computed(() => this.shortfall() ?? this.plan().fault);
  protected readonly blocked = computed(
    () => this.check().faulty || Boolean(this.fault() ?? this.plan().sizing.fault ?? this.obstacle()?.blocks),
  );

  constructor() {
    const actions = inject(Actions);
    this.submissions
      .pipe(
        oncePerGesture(this.edits),
        exhaustMap((intent) => actions.vet(this.market(), intent)),
        takeUntilDestroyed(),
      )
      .subscribe((intent) => this.send(intent));
    inject(PricePicks)
      .picked.pipe(
        filter((pick) => pick.market === this.marketId()),
        takeUntilDestroyed(),
      )
      .subscribe(({ price }) => this.usePrice(formatTyped(price)));
  }

  protected edit(change: Partial<TicketForm>): void {
    this.form.update((form) => ({ ...form, ...change }));
    this.edits.next();
  }

  protected chooseDuration(index: number): void {
    this.edit({ timeInForce: this.shape().durations[index] ?? 'GTC' });
  }

  protected chooseStopType(index: number): void {
    this.edit({ orderType: this.stopTypes[index]?.value ?? 'stop' });
  }

  protected submit(): void {
    const { draft } = this.plan();
    this.submitTried.set(!draft);
    const lacking = this.requiredFields().find((field) => field.lacksValue());
    if (draft) this.submissions.next(placeIntent(draft, this.market(), this.clocks));
    else if (lacking) lacking.focus();
    else if (this.form().sizeUnit === 'risk') this.extras().focusStopLoss();
  }

  /** The system's double-click time may be longer than ours; the browser counts clicks by it. */
  protected ignoreRepeatedClick(click: MouseEvent): void {
    if (click.detail > 1) click.preventDefault();
  }

  protected ignoreHeldKey(key: Event): void {
    if (key instanceof KeyboardEvent && key.repeat) key.preventDefault();
  }

  /** A clicked price becomes the stop price if that is what the form lacks, and otherwise the limit. */
  private usePrice(price: string): void {
    const shape = this.shape();
    if (shape.stopPrice && (!shape.price || this.form().stopPrice === '')) this.edit({ stopPrice: price });
    else this.edit(shape.price ? { price } : { price, orderType: 'limit' });
  }

  private bestPrice(side: Side): string | undefined {
    const book = this.liveBook()?.book;
    return (book?.side(side).best() ?? book?.side(opposite(side)).best())?.[0];
  }

  private send(intent: Intent): void {
    this.lastCommandId.set(this.trading.submit(intent));
  }
}
