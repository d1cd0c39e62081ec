import { provideRouter, withComponentInputBinding } from '@angular/router';
import { BOOK_HEADER, csv, row, TRADE_HEADER } from '../../../../worker/replay/testing/invented-market';
import { OrdersDriver } from '../../../panels/orders/testing/orders-driver';
import { TicketDriver } from '../../../panels/ticket/testing/ticket-driver';
import { Shell } from '../../../shell/shell';
import { saveLayout, showDesk } from '../../../shell/testing/show-desk';
import { startBackend } from '../../../testing/in-page-backend';
import { columnsOf, eventually, textOf } from '../../../testing/render';
import { routesFor } from '../../app.routes';
import { ReplayBarDriver } from './replay-bar-driver';

export const MINUTE = 60_000;
/** Nothing changes for two minutes, so it does not matter how late a spec pauses. */
export const BOOK_ROWS = [
  row(0, 'true,bid,99.5,5'),
  row(0, 'true,ask,100.5,4'),
  row(0, 'true,bid,9,1', 'ETH-USD'),
  row(0, 'true,ask,11,1', 'ETH-USD'),
  row(2 * MINUTE, 'false,bid,99.5,6'),
  row(3 * MINUTE, 'false,ask,100.5,3'),
  row(10 * MINUTE, 'false,bid,99.5,7'),
];

/** The BTC-USD book of `BOOK_ROWS` with these sizes. */
export function bookOf(bid, ask) {
  return { bids: [`${bid} at 99.5`], asks: [`${ask} at 100.5`] };
}

async function tardisPair() {
  const book = new Blob([csv(BOOK_HEADER, BOOK_ROWS)]).stream().pipeThrough(new CompressionStream('gzip'));
  return [
    new File([csv(TRADE_HEADER, [row(2.5 * MINUTE, '1,buy,100.5,1')])], 'trades.csv'),
    new File([await new Response(book).blob()], 'book.csv.gz'),
  ];
}

/** Returns a count of the workers that the page has written to and not ended. */
function watchWorkers() {
  const [used, ended] = ['postMessage', 'terminate'].map((method) => {
    const { calls } = spyOn(Worker.prototype, method).and.callThrough();
    return () => new Set(calls.all().map(({ object }) => object));
  });
  return () => used().difference(ended()).size;
}

/** Shows the user's own desk with these groups of panels, and the app's routes, which lead to a replay. */
export async function showDeskForReplay(...groups) {
  const backend = await startBackend({
    providers: [provideRouter(routesFor(Shell, []), withComponentInputBinding())],
  });
  saveLayout(...groups);
  const runningWorkers = watchWorkers();
  const page = await showDesk();
  const table = (panel, selector) => page.panel(panel)?.querySelector(selector);

  const desk = {
    ...page,
    backend,
    runningWorkers,
    replay: new ReplayBarDriver(page.element, page.user),
    bookStatus: () => textOf(page.panel('Order book').querySelector('[role=status]')),
    tape: () => columnsOf(table('Trades', '[role=table]'), ['Side', 'Size', 'Price']),
    positions: () => columnsOf(table('Positions', 'table.held'), ['Market', 'Size', 'Entry']),
    /** Undefined while the panel is not there. */
    orders: (columns?) =>
      page.panel('Orders') ? new OrdersDriver(page.panel('Orders')).rows(columns) : undefined,

    /** The ticket, once the Positions panel shows that the account has loaded. */
    async ticket() {
      await eventually(() => page.panel('Positions')?.textContent, jasmine.stringContaining('Cash'));
      return new TicketDriver(await page.findPanel('Order ticket'));
    },

    async drop(...files) {
      const dataTransfer = new DataTransfer();
      for (const file of files) dataTransfer.items.add(file);
      const drag = (type) =>
        page.element.dispatchEvent(new DragEvent(type, { dataTransfer, bubbles: true, cancelable: true }));
      drag('dragover');
      await page.findByText('Drop to play this recording');
      drag('drop');
    },

    /** Drops a Tardis pair made of `BOOK_ROWS` and one trade, and pauses it on its first book. */
    async openPaused() {
      await desk.drop(...(await tardisPair()));
      await desk.replay.pause();
      await eventually(desk.levels, bookOf(5, 4));
    },
  };
  return desk;
}
