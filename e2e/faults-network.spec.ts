import { Desk } from './pages/desk';
import { MARKET } from './support/api';
import { NETWORK_ERRORS } from './support/console-watch';
import { FaultyProxy } from './support/faulty-proxy';
import { test as base, expect, TRANSPORTS } from './support/fixtures';

/** The desk reaches its server through `network`. The trader does not. */
const test = base.extend<{ network: FaultyProxy; remote: Desk }>({
  network: async ({ server, keep, consoleWatch }, use) => {
    consoleWatch.allow(NETWORK_ERRORS);
    await use(keep(await FaultyProxy.before(server.url)));
  },
  remote: async ({ server, network, newDesk }, use) =>
    use(new Desk((await newDesk(server)).page, network.url)),
});

for (const transport of TRANSPORTS) {
  test(`over ${transport}, each fault of the network shows as stale and costs no order`, async ({
    remote,
    network,
  }) => {
    test.slow();
    await remote.open({ transport });
    await expect(remote.book.status).toHaveText('Live');
    const notes = await remote.book.record(1);
    const placed = [];

    for (const fault of ['drop', 'halfClose', 'stall', 'loseReplies'] as const) {
      await test.step(fault, async () => {
        const price = String(100 + placed.length);
        await remote.ticket.fill('Buy', '1', price);
        const from = (await notes()).length;
        network[fault]();
        await remote.ticket.submit.click();
        await expect
          .poll(async () => (await notes()).slice(from).map(({ status }) => status))
          .toContain('Stale');

        network.heal();
        placed.push(`buy 1 at ${price}: working`);
        await expect.poll(() => remote.book.levels(1)).toEqual({ bids: [[price, '1']], asks: [] });
        await expect(remote.book.status).toHaveText('Live');
        await expect(remote.orders.queue).toHaveCount(0);
        expect(await remote.api.orders()).toEqual(placed);
      });
    }
  });
}

const HOUR_MS = 3_600_000;
const bid = (price: string) => ({ bids: [[price, '1']], asks: [] });

for (const transport of TRANSPORTS) {
  test(`over ${transport}, a frozen tab does not take what waited for it as live`, async ({
    remote,
    network,
    trader,
  }) => {
    test.slow();
    const { page, book } = remote;
    await trader.place('buy', '1', '100');
    await remote.open({ transport });
    await expect.poll(() => book.levels(1)).toEqual(bid('100'));
    const notes = await book.record(1);

    // The debugger stops all of the page's script while the browser goes on receiving for it.
    const devtools = await page.context().newCDPSession(page);
    await devtools.send('Debugger.enable');
    const frozen = new Promise((resolve) => devtools.once('Debugger.paused', resolve));
    const woken = devtools.send('Runtime.evaluate', {
      expression: `debugger; Date.now = ((now) => () => now() + ${HOUR_MS})(Date.now)`,
    });
    await frozen;
    await trader.place('buy', '1', '101');
    await expect.poll(() => remote.api.get(`/markets/${MARKET}/book?depth=1`)).toMatchObject(bid('101'));
    network.stall();
    await trader.place('buy', '1', '102');
    await devtools.send('Debugger.resume');
    await woken;

    await expect(book.status).toHaveText('Stale');
    expect(await notes()).not.toContainEqual({ status: 'Live', ...bid('101') });
    network.heal();
    await expect.poll(() => book.levels(1)).toEqual(bid('102'));
    await expect(book.status).toHaveText('Live');
  });
}

test('a tab hidden through an outage is stale as soon as it is shown', async ({
  remote,
  network,
  trader,
}) => {
  const { page, book } = remote;
  // Chromium all but stops a hidden tab's timers. RxJS runs every timer on setInterval.
  await page.addInitScript(() => {
    const { setInterval } = window;
    window.setInterval = (tick, ms) => setInterval(() => window['timersStopped'] || tick(), ms);
  });
  await trader.place('buy', '1', '100');
  await remote.open();
  await expect.poll(() => book.levels(1)).toEqual(bid('100'));

  await page.evaluate(() => (window['timersStopped'] = true));
  network.stall();
  await trader.place('buy', '1', '101');
  await expect(book.status).toHaveText('Live');
  await page.evaluate((hour) => {
    const { now } = Date;
    Date.now = () => now() + hour;
    document.dispatchEvent(new Event('visibilitychange'));
  }, HOUR_MS);
  await expect(book.status).toHaveText('Stale');

  await page.evaluate(() => (window['timersStopped'] = false));
  network.heal();
  await expect.poll(() => book.levels(1)).toEqual(bid('101'));
  await expect(book.status).toHaveText('Live');
});
