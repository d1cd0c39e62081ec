import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
  viewChildren,
} from '@angular/core';
import { takeUntilDestroyed, toObservable, toSignal } from '@angular/core/rxjs-interop';
import { exhaustMap, filter, Subject } from 'rxjs';
import { closableSize } from '../../../domain/ledger';
import type { Side } from '../../../domain/market-data';
import type { TimeInForce } from '../../../protocol/account';
import type { Intent } from '../../../protocol/commands';
import type { Market } from '../../../protocol/markets';
import { isStop } from '../../../protocol/order-status';
import { CLOCK } from '../../backend/transport/clock';
import { formatMoney, SIDE_LABELS } from '../../shared/format/format';
import { oncePerGesture } from '../../shared/rx/once-per-gesture';
import { switchMapOverlapping } from '../../shared/rx/switch-map-overlapping';
import { Panel } from '../../shared/widgets/panel';
import { type Segment, Segmented } from '../../shared/widgets/segmented';
import { Actions } from '../../state/actions/actions';
import { positionIn } from '../../state/actions/order-warnings';
import { PricePicks } from '../../state/actions/price-picks';
import { SizePresets } from '../../state/actions/size-presets';
import { BookFeed } from '../../state/market-data/book-feed';
import type { OrderIntent } from '../../state/trading/intents';
import { Trading } from '../../state/trading/trading';
import { AmountField } from '../../shared/widgets/amount-field';
import { bookObstacle } from './book-obstacle';
import { readExpiry } from './expiry';
import { OrderOutcome } from './order-outcome';
import { buyingPower, powerNeeded, previewOrder } from './preview';
import { summarise } from './summary';
import { TicketExtras } from './ticket-extras';
import { BLANK_FORM, checkForm, placeIntent, shapeOf, type TicketForm, type TicketType } from './ticket-form';

const DURATION_LABELS: Readonly<Record<TimeInForce, string>> = {
  GTC: 'Good till cancelled',
  GTT: 'Good till time',
  IOC: 'Immediate or cancel',
  FOK: 'Fill or kill',
};

@Component({
  selector: 'tb-ticket',
  imports: [AmountField, OrderOutcome, Panel, Segmented, SizePresets, TicketExtras],
  templateUrl: './ticket.html',
  styleUrl: './ticket.css',
  host: { '(keydown.enter)': 'ignoreHeldKey($event)' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Ticket {
  readonly market = input.required<Market>();

  private readonly books = inject(BookFeed);
  private readonly trading = inject(Trading);
  private readonly clock = inject(CLOCK);
  private readonly requiredFields = viewChildren<AmountField>('required');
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

  // Numbers typed for one market must never be sent to another, so a change of market clears the ticket.
  protected readonly form = linkedSignal({ source: this.marketId, computation: () => BLANK_FORM });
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

  private readonly bookView = toSignal(
    toObservable(computed(() => ({ market: this.market(), draft: this.check().draft }))).pipe(
      switchMapOverlapping(({ market, draft }) =>
        this.books.watch(market.id, (book) => draft && previewOrder(book, market, draft)),
      ),
    ),
  );
  private readonly preview = computed(() =>
    this.bookView()?.status === 'live' ? this.bookView()?.view : undefined,
  );
  private readonly power = computed(() => {
    const account = this.trading.account();
    return account && buyingPower(account, this.market().quote);
  });

  protected readonly summary = computed(() =>
    summarise(this.market(), this.form().side, this.preview(), this.power()),
  );
  protected readonly obstacle = computed(() => bookObstacle(this.market(), this.bookView()));
  protected readonly caution = computed(() => this.obstacle()?.text ?? this.preview()?.caution);
  protected readonly shortfall = computed(() => {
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
  protected readonly blocked = computed(
    () => this.check().faulty || Boolean(this.shortfall() ?? this.obstacle()?.blocks),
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
      .subscribe(({ price }) => this.usePrice(price));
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
    const { draft } = this.check();
    this.submitTried.set(!draft);
    if (draft) this.submissions.next(placeIntent(draft, this.market(), this.clock.now()));
    else
      this.requiredFields()
        .find((field) => field.lacksValue())
        ?.focus();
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

  private send(intent: Intent): void {
    this.lastCommandId.set(this.trading.submit(intent));
  }
}
