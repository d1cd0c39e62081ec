import { CONNECTED } from './pages/desk';
import { NETWORK_ERRORS } from './support/console-watch';
import { expect, test, TRANSPORTS } from './support/fixtures';

test.beforeEach(({ consoleWatch }) => consoleWatch.allow(NETWORK_ERRORS));

for (const transport of TRANSPORTS) {
  test.describe(`over ${transport}`, () => {
    test('the page recovers from a killed server with every acknowledged order', async ({
      server,
      newDesk,
      trader,
    }) => {
      const desk = await newDesk(server);
      await desk.open({ transport });
      await desk.ticket.place('Buy', '1', '100');
      await desk.ticket.place('Sell', '2', '110');
      await expect.poll(() => desk.orders.rows()).toHaveLength(2);
      await trader.place('sell', '0.25', '100');
      const acknowledged = [
        ['Sell', '2', '110', 'Working'],
        ['Buy', '1', '100', 'Partly filled'],
      ];
      await expect.poll(() => desk.orders.rows()).toEqual(acknowledged);

      await desk.finishLoading();
      await server.kill();
      await expect(desk.connection).toContainText('Reconnecting');
      await expect(desk.book.status).toHaveText('Stale');
      await expect(desk.book.alarm).toBeVisible();

      await server.start();
      await expect(desk.connection).toHaveText(CONNECTED[transport]);
      await expect(desk.book.status).toHaveText('Live');
      await expect.poll(() => desk.book.levels()).toEqual({ bids: [['100', '0.75']], asks: [['110', '2']] });
      await expect.poll(() => desk.orders.rows()).toEqual(acknowledged);

      // What is on screen could be left over. A fill shows that the order is real and the streams are flowing.
      await trader.place('sell', '0.75', '100');
      await expect.poll(() => desk.orders.rows()).toEqual([acknowledged[0]]);
      await expect.poll(() => desk.positions()).toEqual([['sim:BTC-USD', '1', '100']]);
    });

    test('an order placed during an orderly restart arrives once', async ({ server, newDesk }) => {
      const desk = await newDesk(server);
      await desk.open({ transport });
      await desk.finishLoading();
      await server.stop();
      await expect(desk.connection).toContainText('Reconnecting');
      await desk.ticket.place('Buy', '1', '100');
      await expect(desk.orders.queue).toHaveCount(1);

      await server.start();
      await expect.poll(() => desk.orders.rows()).toEqual([['Buy', '1', '100', 'Working']]);
      await expect(desk.orders.queue).toHaveCount(0);
      expect(await desk.api.orders()).toEqual(['buy 1 at 100: working']);
    });
  });
}

test('the page falls back to SSE where WebSockets are blocked', async ({ server, newDesk }) => {
  const desk = await newDesk(server);
  let refused = 0;
  await desk.page.routeWebSocket('**/ws', (socket) => {
    refused++;
    return socket.close();
  });
  await desk.open();

  await expect(desk.connection).toHaveText(CONNECTED.sse);
  expect(refused).toBeGreaterThan(0);
  await desk.ticket.place('Buy', '1', '100');
  await expect.poll(() => desk.book.levels()).toEqual({ bids: [['100', '1']], asks: [] });
});

test("the page's address overrides the server's choice of transport", async ({ serve, newDesk }) => {
  const desk = await newDesk(await serve({ flags: { transport: 'sse' } }));
  await desk.open({ transport: 'ws' });
  await expect(desk.connection).toHaveText(CONNECTED.ws);
});
