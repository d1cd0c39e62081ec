import { inject, Injectable } from '@angular/core';
import type { BookStatus } from '../../../domain/market-data';
import type { Order } from '../../../protocol/account';
import { Actions, type OrderMark } from '../../state/actions/actions';
import { PricePicks } from '../../state/actions/price-picks';
import { QuickTrade } from '../../state/actions/quick-trade';
import { PriceAlerts } from '../../state/alerts/price-alerts';
import { Notices } from '../../state/notices/notices';
import type { LadderRequest } from './cells';

/** Carries out what a gesture on the ladder asks for, or says why not. */
@Injectable()
export class LadderCommands {
  private readonly actions = inject(Actions);
  private readonly quick = inject(QuickTrade);
  private readonly picks = inject(PricePicks);
  private readonly alerts = inject(PriceAlerts);
  private readonly notices = inject(Notices);

  run(request: LadderRequest, status: BookStatus): void {
    const { market } = request;
    switch (request.type) {
      case 'limit':
      case 'stop':
        if (!this.quick.armed()) this.picks.pick({ market: market.id, price: request.price });
        else if (status === 'live') this.actions.quick(market, request.side, request.type, request.price);
        else
          this.notices.show({ tone: 'danger', text: 'No order was sent: the ladder’s prices are not live.' });
        break;
      case 'pick':
        this.picks.pick({ market: market.id, price: request.price });
        break;
      case 'alert':
        this.alerts.add(market, request.price);
        break;
      case 'cancel':
        for (const order of this.ordersOf(request.marks)) this.actions.cancel(order);
        break;
      case 'move':
        for (const order of this.ordersOf(request.marks)) this.actions.move(order, request.price);
    }
  }

  private ordersOf(marks: readonly OrderMark[]): Order[] {
    if (marks.some(({ order }) => !order)) {
      this.notices.show({
        tone: 'danger',
        text: 'An order there is still being placed, so it was left as it is.',
      });
    }
    return marks.flatMap(({ order, pending }) => (order && pending !== 'cancelling' ? [order] : []));
  }
}
