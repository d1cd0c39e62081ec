import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  linkedSignal,
  signal,
  viewChild,
} from '@angular/core';
import type { Order } from '../../../protocol/account';
import { isOpen } from '../../../protocol/order-status';
import { Aiming } from '../../shared/widgets/aiming';
import { Panel } from '../../shared/widgets/panel';
import { Placeholder } from '../../shared/widgets/placeholder';
import { type Tab, Tabs } from '../../shared/widgets/tabs';
import { FillTable } from '../../state/account-tables/fill-table';
import { OrderTable } from '../../state/account-tables/order-table';
import { Actions } from '../../state/actions/actions';
import { AccountPlaceholder } from '../../state/trading/account-placeholder';
import { placesOrders } from '../../state/trading/intents';
import { Trading } from '../../state/trading/trading';
import { PendingCommands } from './pending-commands';

type OrdersTab = 'open' | 'closed' | 'fills';

/** The account's orders and fills in every market, newest first, above the commands still on their way. */
@Component({
  selector: 'tb-orders',
  imports: [AccountPlaceholder, Aiming, PendingCommands, FillTable, OrderTable, Panel, Placeholder, Tabs],
  templateUrl: './orders.html',
  styles: `
    :host {
      display: block;
      height: 100%;
    }
    tb-tabs {
      flex: 1;
      margin-left: 8px;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Orders {
  protected readonly actions = inject(Actions);
  protected readonly trading = inject(Trading);

  protected readonly tab = signal<OrdersTab>('open');
  protected readonly tabs = computed((): Tab<OrdersTab>[] => [
    { id: 'open', label: 'Open', count: this.open().length },
    { id: 'closed', label: 'Closed' },
    { id: 'fills', label: 'Fills' },
  ]);

  protected readonly open = this.trading.openOrders;
  private readonly pointer = viewChild(Aiming);
  protected readonly openRows = linkedSignal<
    { open: readonly Order[]; held?: readonly Order[] },
    readonly Order[]
  >({
    source: () => ({
      open: this.open(),
      held: this.pointer()?.isAiming() ? this.trading.orders() : undefined,
    }),
    computation: ({ open, held }, before) =>
      held && before ? inTheirPlaces(before.value, open, held) : open,
  });
  protected readonly closed = computed(() =>
    this.trading
      .orders()
      .filter((order) => !isOpen(order))
      .sort((a, b) => b.updatedAt - a.updatedAt),
  );
  protected readonly fills = this.trading.fills;
  protected readonly outOfDate = computed(
    () => this.trading.account() !== undefined && !this.trading.current(),
  );

  /** While the list is out of date there may be orders that it does not show. */
  protected readonly canCancelAll = computed(
    () =>
      this.open().length > 0 ||
      !this.trading.current() ||
      this.trading.commands().some(({ intent, state }) => placesOrders(intent) && state !== 'refused'),
  );
}

/** The rows as they stood, though some may have closed, and then the new ones. */
function inTheirPlaces(rows: readonly Order[], open: readonly Order[], all: readonly Order[]): Order[] {
  const latest = new Map(all.map((order) => [order.id, order]));
  const shown = new Set(rows.map(({ id }) => id));
  return [...rows.flatMap(({ id }) => latest.get(id) ?? []), ...open.filter(({ id }) => !shown.has(id))];
}
