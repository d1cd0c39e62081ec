import { startMock, venuesConfig } from '../src/server/venues/testing/mocks';
import { NETWORK_ERRORS } from './support/console-watch';
import { expect, test as base } from './support/fixtures';

/** A desk on a mock of Kraken, whose best bid changes size a thousand times a second until `rush.stop()`. */
const test = base.extend({
  rush: async ({ serve, keep, newDesk }, use) => {
    const mock = keep(await startMock('kraken'));
    const server = await serve({ config: { venues: venuesConfig({ kraken: mock }) } });
    const desk = await newDesk(server);
    let size = 1;
    let timer;
    const start = () => {
      timer = setInterval(() => {
        for (let change = 0; change < 10; change++) mock.change('BTC', { bids: `100:${++size}` });
      }, 10);
    };
    const stop = () => (clearInterval(timer), String(size));
    await desk.open({ market: 'kraken:BTC-USD' });
    await expect(desk.book.status).toHaveText('Live');
    await desk.finishLoading();
    await use({ desk, server, start, stop });
    stop();
  },
});

test('in a fast market the socket moves to a worker unseen, and a reconnect brings it back', async ({
  rush: { desk, server, start, stop },
  consoleWatch,
}) => {
  const { page, book } = desk;
  const notes = await book.record(1);
  expect(page.workers()).toEqual([]);
  const moved = page.waitForEvent('websocket');
  start();
  await (await moved).waitForEvent('framereceived');
  expect(page.workers()).toHaveLength(1);

  await desk.ticket.place('Buy', '1', '99');
  await expect.poll(() => desk.orders.rows()).toEqual([['Buy', '1', '99', 'Working']]);
  const size = stop();
  await expect.poll(() => book.levels()).toEqual({ bids: [['100', size]], asks: [['101', '2']] });
  expect(new Set((await notes()).map(({ status }) => status))).toEqual(new Set(['Live']));

  consoleWatch.allow(NETWORK_ERRORS);
  await server.kill();
  await expect(book.status).toHaveText('Stale');
  await server.start();
  await expect(book.status).toHaveText('Live');
  expect(page.workers()).toEqual([]);
});

test('a page that cannot fetch its worker keeps its own socket', async ({
  rush: { desk, start, stop },
  consoleWatch,
}) => {
  consoleWatch.allow(NETWORK_ERRORS);
  const { page, book } = desk;
  const refused = new Promise(
    (resolve) => void page.route('**/worker-*.js', (route) => resolve(route.abort())),
  );
  start();
  await refused;
  const size = stop();
  await expect.poll(async () => (await book.levels()).bids).toEqual([['100', size]]);
  await expect(book.status).toHaveText('Live');
});
