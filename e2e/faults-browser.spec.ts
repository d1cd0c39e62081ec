import { CONNECTED, Desk } from './pages/desk';
import { MARKET } from './support/api';
import { expect, test } from './support/fixtures';

/** The phone's layout has the book and the ticket, and costs far less to draw. */
async function openOnPhone(desk: Desk, transport: keyof typeof CONNECTED) {
  await desk.page.setViewportSize({ width: 390, height: 844 });
  await desk.page.goto(`${desk.origin}/trade/${MARKET}?transport=${transport}`);
  await expect(desk.book.status).toHaveText('Live');
}

// A browser allows six HTTP/1.1 connections to a host, and an event stream holds one for good.
test('seven tabs on SSE can all order, and all see the result', async ({ server, newDesk }) => {
  test.slow();
  const tabs = [await newDesk(server)];
  while (tabs.length < 7) tabs.push(new Desk(await tabs[0].page.context().newPage(), server.url));
  for (const tab of tabs) await openOnPhone(tab, 'sse');

  for (const [index, tab] of tabs.entries()) await tab.ticket.place('Buy', '1', String(100 + index));
  await expect
    .poll(async () => (await tabs[0].api.orders()).sort())
    .toEqual(tabs.map((_, index) => `buy 1 at ${100 + index}: working`));

  // The tab that opened the stream may go first.
  await tabs.shift().page.close();
  await tabs[0].ticket.place('Buy', '2', '110');
  for (const tab of tabs) {
    await expect.poll(() => tab.book.levels(1)).toEqual({ bids: [['110', '2']], asks: [] });
    await expect(tab.book.status).toHaveText('Live');
    await expect(tab.connection).toContainText('SSE');
  }
});

test('without IndexedDB, orders still go and the page says what is at risk', async ({ server, newDesk }) => {
  const desk = await newDesk(server);
  await desk.page.addInitScript(() =>
    Object.defineProperty(window, 'indexedDB', {
      get: () => {
        throw new DOMException('Storage is blocked.', 'SecurityError');
      },
    }),
  );
  await desk.open();
  await desk.ticket.place('Buy', '1', '100');

  await expect.poll(() => desk.orders.rows()).toEqual([['Buy', '1', '100', 'Working']]);
  await expect(desk.orders.region).toContainText('Waiting commands may not survive a reload.');
  expect(await desk.api.orders()).toEqual(['buy 1 at 100: working']);
});
