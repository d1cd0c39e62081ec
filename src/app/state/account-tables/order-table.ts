import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Dec } from '../../../domain/decimal';
import type { Order } from '../../../protocol/account';
import { isArmed, isOpen } from '../../../protocol/order-status';
import { roundAverage, SIDE_LABELS } from '../../shared/format/format';
import { Figure } from '../../shared/widgets/figure';
import { FitColumns } from '../../shared/widgets/fit-columns';
import { SinglePress } from '../../shared/widgets/single-press';
import { Actions } from '../actions/actions';
import { injectInstruments } from '../trading/instruments';
import { amends, cancels } from '../trading/intents';
import { Trading } from '../trading/trading';
import { describeDetails, describeOrderType, describeStatus, localiseFigures } from '../trading/wording';
import { AmendForm } from './amend-form';
import { SIZE_ROOM } from './size-room';
import { OrderTime, type TimeStyle } from './order-time';

/** What a narrow table gives up, in order. Its side, type, price, size, status and buttons always stay. */
const OPEN_STEPS = ['time', 'words', 'ahead', 'filled', 'one-line'];
const PAST_STEPS = ['words', 'long-dates', 'filled', 'large-type', 'average', 'one-line'];

/** Orders, open or closed. A row changes only on the server's word; until then it says what was asked. */
@Component({
  selector: 'tb-order-table',
  imports: [AmendForm, Figure, FitColumns, OrderTime, RouterLink, SinglePress],
  templateUrl: './order-table.html',
  styleUrl: './order-tables.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class OrderTable {
  readonly orders = input.required<readonly Order[]>();
  readonly timeStyle = input<TimeStyle>('time');

  private readonly trading = inject(Trading);

  protected readonly actions = inject(Actions);
  protected readonly instrumentOf = injectInstruments();
  protected readonly sideLabels = SIDE_LABELS;
  protected readonly describeStatus = describeStatus;
  protected readonly describeType = describeOrderType;
  protected readonly describeDetails = describeDetails;
  protected readonly localiseFigures = localiseFigures;
  protected readonly sizeRoom = SIZE_ROOM;
  protected readonly isOpen = isOpen;
  protected readonly isArmed = isArmed;
  protected readonly editing = signal<string | undefined>(undefined);
  protected readonly anyOpen = computed(() => this.orders().some(isOpen));
  /** The history has no room for it beside its dates. */
  protected readonly showsQueue = computed(() => this.timeStyle() === 'time' && this.anyOpen());
  protected readonly steps = computed(() => (this.showsQueue() ? OPEN_STEPS : PAST_STEPS));

  private amendButton?: HTMLElement;
  private readonly unsettled = computed(() =>
    this.trading.commands().flatMap(({ state, intent }) => (state === 'refused' ? [] : [intent])),
  );

  protected pendingChange(order: Order): 'Cancelling' | 'Amending' | undefined {
    if (!isOpen(order)) return undefined;
    if (this.unsettled().some((intent) => cancels(intent, order))) return 'Cancelling';
    return this.unsettled().some((intent) => amends(intent, order)) ? 'Amending' : undefined;
  }

  protected startAmending(order: Order, click: Event): void {
    this.amendButton = click.currentTarget as HTMLElement;
    this.editing.set(order.id);
  }

  protected stopAmending(): void {
    this.editing.set(undefined);
    this.amendButton?.focus();
  }

  protected average(price: string, tickPlaces: number): string {
    return roundAverage(Dec.parse(price), tickPlaces);
  }
}
