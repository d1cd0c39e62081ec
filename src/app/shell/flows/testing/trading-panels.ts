import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { within } from '@testing-library/dom';
import { Orders } from '../../../panels/orders/orders';
import { OrdersDriver } from '../../../panels/orders/testing/orders-driver';
import { Positions } from '../../../panels/positions/positions';
import { TicketDriver } from '../../../panels/ticket/testing/ticket-driver';
import { Ticket } from '../../../panels/ticket/ticket';
import { Tickers } from '../../../state/market-data/tickers';
import { LOCAL_MARKET } from '../../../testing/in-page-backend';
import { columnsOf, eventually, render, textOf } from '../../../testing/render';
import { ConfirmationDialog } from '../../dialogs/confirmation-dialog';
import { NoticeStack } from '../../notice-stack';

@Component({
  selector: 'tb-trading-panels',
  imports: [ConfirmationDialog, NoticeStack, Orders, Positions, Ticket],
  template: `
    <tb-ticket [market]="market()" />
    <tb-orders />
    <tb-positions />
    <tb-notices />
    <tb-confirmations />
  `,
  styles: `
    :host {
      display: grid;
      grid-template: 1fr 1fr / 300px 1fr;
    }
    tb-ticket {
      grid-row: span 2;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
class TradingPanels {
  readonly market = input.required();
}

/** Shows the panels that an order passes through, with the notices and the dialog, once the account has loaded. */
export async function showTradingPanels(backend, marketId = LOCAL_MARKET) {
  const market = await backend.market(marketId);
  const { element, user } = render(TradingPanels, { market }, { width: 1300, height: 800 });
  const part = (selector) => element.querySelector(selector);
  await eventually(() => textOf(part('tb-positions')), jasmine.stringContaining('Cash'));
  return {
    element,
    user,
    ticket: new TicketDriver(part('tb-ticket')),
    orders: new OrdersDriver(part('tb-orders')),
    positions: () => columnsOf(part('tb-positions table.held'), ['Market', 'Size', 'Entry']),
    positionButton: (name) => within(part('tb-positions')).getByRole('button', { name }),
    notices: () => Array.from(part('[role=log][aria-label=Notices]').querySelectorAll('p'), textOf),
    /** The open dialog with this heading, or null. */
    dialog: (heading) => part(`dialog[open][aria-label="${heading}"]`),
    /** The prices that a new order is compared with. */
    ticker: () => TestBed.inject(Tickers).byMarket().get(marketId),
  };
}

/** Has another account bid 99 and offer 101 on the local market. */
export async function quote(backend) {
  await backend.trader().place('buy', '10', '99');
  await backend.trader().place('sell', '10', '101');
}

/** Makes a trade at a price inside the spread, between two other accounts. */
export async function tradeAt(backend, price) {
  await backend.trader().place('sell', '0.01', price);
  await backend.trader('third').place('buy', '0.01', price);
}
