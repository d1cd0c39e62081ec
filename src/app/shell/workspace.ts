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
    <tb-ticket [market]="market()" />
    <tb-order-book [market]="market()" />
    <tb-trades [market]="market()" />
    <tb-orders />
    <tb-positions />
  `,
  styles: `
    :host {
      display: grid;
      /* 504px is the least height that shows ten levels a side. */
      grid-template: minmax(504px, 7fr) minmax(160px, 3fr) / 300px 1fr 1fr;
      gap: var(--gap);
      padding: 0 var(--gap) var(--gap);
    }
    tb-orders {
      grid-column: span 2;
    }
    @media (width < 960px) {
      :host {
        grid-template: 500px 504px 320px 280px 240px / 1fr;
      }
      tb-orders {
        grid-column: auto;
      }
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Workspace {
  readonly market = input.required<Market>();
}
