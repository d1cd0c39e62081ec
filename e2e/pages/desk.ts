import { expect, type Locator, type Page } from '@playwright/test';
import { Api, MARKET } from '../support/api';
import { BookPanel } from './book-panel';
import { OrdersPanel } from './orders-panel';
import { readRows } from './table';
import { TicketPanel } from './ticket-panel';
import { Workspace } from './workspace';

export const CONNECTED = { ws: 'Connected · WebSocket', sse: 'Connected · SSE' };

/** The trading page as one user sees it, found by role and text. */
export class Desk {
  /** The API, as this page's user. */
  readonly api: Api;
  readonly connection: Locator;
  readonly search: Locator;
  readonly book: BookPanel;
  readonly ticket: TicketPanel;
  readonly orders: OrdersPanel;
  readonly trades: Locator;
  readonly workspace: Workspace;

  constructor(
    readonly page: Page,
    readonly origin: string,
  ) {
    this.api = new Api(page.request, origin);
    this.connection = page.getByRole('status', { name: 'Connection' });
    this.search = page.getByRole('combobox', { name: 'Search markets' });
    this.book = new BookPanel(this.panel('Order book'));
    this.ticket = new TicketPanel(this.panel('Order ticket'));
    this.orders = new OrdersPanel(this.panel('Orders'));
    this.trades = this.panel('Trades');
    this.workspace = new Workspace(page);
  }

  panel(name: string) {
    return this.page.getByRole('region', { name, exact: true });
  }

  /** Opens a market, and waits until the dock and every panel in view have loaded and so stopped moving. */
  async open(options = {}) {
    await this.openEssentials(options);
    await this.page.waitForFunction(
      () =>
        (innerWidth < 900 || document.querySelector('tb-docked-desk .docked [role=tab]')) &&
        !document.querySelector('tb-panel-host:not([inert]) > tb-placeholder'),
      undefined,
      { polling: 50 },
    );
  }

  /** Opens a market, and waits only until the page is connected and knows its account. */
  async openEssentials({ market = MARKET, transport = '' } = {}) {
    await this.page.goto(`${this.origin}/trade/${market}${transport && `?transport=${transport}`}`);
    await expect(this.panel('Positions')).toContainText(/cash/i);
    await expect(this.connection).toContainText('Connected');
  }

  /** Waits for the code that the default layout fetches after the book. A stopped server could not send it. */
  async finishLoading() {
    await expect(this.page.getByRole('tab', { name: 'Heatmap' })).toBeVisible();
    for (const name of ['Chart', 'Ladder', 'Trades', 'Heatmap']) {
      await expect(this.page.locator(`[role=region][aria-label="${name}"]`)).toBeAttached();
    }
  }

  /** The trades in view, newest first. */
  tape() {
    return readRows(this.trades.getByRole('table'), ['Side', 'Size', 'Price']);
  }

  positions() {
    const entry = this.page.getByRole('columnheader', { name: 'Entry' });
    return readRows(this.panel('Positions').getByRole('table').filter({ has: entry }), [
      'Market',
      'Size',
      'Entry',
    ]);
  }
}
