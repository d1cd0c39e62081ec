import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Dec } from '../../domain/decimal';
import type { Order } from '../../protocol/account';
import { isOpen } from '../../protocol/order-status';
import { Trading } from '../trading/trading';
import { Figure } from '../ui/figure';
import { roundAverage, SIDE_LABELS } from '../ui/format';
import { injectInstruments } from '../ui/instruments';
import { TimeOfDay } from '../ui/time-of-day';
import { AmendForm } from './amend-form';
import { describeOrderType, ORDER_STATUS_LABELS } from './wording';

/** Orders, open or closed. A row changes only on the server's word; until then it says what was asked. */
@Component({
  selector: 'tb-order-table',
  imports: [AmendForm, Figure, RouterLink, TimeOfDay],
  templateUrl: './order-table.html',
  styleUrl: './order-tables.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class OrderTable {
  readonly orders = input.required<readonly Order[]>();

  protected readonly trading = inject(Trading);
  protected readonly instrumentOf = injectInstruments();
  protected readonly sideLabels = SIDE_LABELS;
  protected readonly statusLabels = ORDER_STATUS_LABELS;
  protected readonly describeType = describeOrderType;
  protected readonly isOpen = isOpen;
  protected readonly editing = signal<string | undefined>(undefined);
  protected readonly showsQueue = computed(() => this.orders().some(isOpen));

  private amendButton?: HTMLElement;
  private readonly unsettled = computed(() =>
    this.trading.commands().flatMap(({ state, intent }) => (state === 'refused' ? [] : [intent])),
  );

  protected pendingChange(order: Order): 'Cancelling' | 'Amending' | undefined {
    if (!isOpen(order)) return undefined;
    let pending: 'Amending' | undefined;
    for (const intent of this.unsettled()) {
      if (intent.type === 'cancelAll') {
        const covered =
          (intent.market ?? order.market) === order.market && (intent.side ?? order.side) === order.side;
        if (covered) return 'Cancelling';
      } else if ('orderId' in intent && intent.orderId === order.id) {
        if (intent.type === 'cancel') return 'Cancelling';
        pending = 'Amending';
      }
    }
    return pending;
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

  /** The next row slides under the pointer once this one goes, so the second click of a pair is ignored. */
  protected cancel(order: Order, click: MouseEvent): void {
    if (click.detail <= 1) this.trading.submit({ type: 'cancel', orderId: order.id });
  }
}
