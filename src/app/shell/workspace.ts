import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { Market } from '../../protocol/markets';
import { OrderBook } from '../order-book/order-book';
import { Orders } from '../orders/orders';
import { Positions } from '../positions/positions';
import { Ticket } from '../ticket/ticket';
import { Trades } from '../trades/trades';

/** Lays out the panels for one market. Each fills whatever space it is given. */
@Component({
  selector: 'tb-workspace',
  imports: [OrderBook, Orders, Positions, Ticket, Trades],
  template: `
    <div class="market">
      <tb-ticket [market]="market()" />
      <tb-order-book [market]="market()" />
      <tb-trades [market]="market()" />
    </div>
    <div class="account">
      <tb-orders />
      <tb-positions />
    </div>
  `,
  styles: `
    :host,
    div {
      display: grid;
      gap: var(--gap);
    }
    :host {
      flex: 1;
      /* The least height that shows ten levels a side. */
      grid-template-rows: minmax(504px, 7fr) minmax(160px, 3fr);
      padding: 0 var(--gap) var(--gap);
    }
    .market {
      grid-template-columns: 300px 6fr 5fr;
    }
    .account {
      grid-template-columns: 3fr 2fr;
    }
    @media (width < 960px) {
      :host {
        grid-template-rows: none;
      }
      .market {
        grid-template: 500px 504px 320px / 1fr;
      }
      .account {
        grid-template: 280px 240px / 1fr;
      }
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Workspace {
  readonly market = input.required<Market>();
}
