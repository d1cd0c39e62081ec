import { rmSync } from 'node:fs';
import { writeDemo } from '../scripts/lib/demo.js';
import { BOOK_HEADER, csv, row } from '../src/worker/replay/testing/invented-market';
import { Desk } from './pages/desk';
import { ReplayBar } from './pages/replay-bar';
import { MARKET } from './support/api';
import { FileServer } from './support/file-server';
import { test as base, expect } from './support/fixtures';
import { APP } from './support/server';

const test = base.extend<{ host: FileServer; openTab: (path?: string) => Promise<Desk> }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  host: async ({}, use, testInfo) => {
    const folder = testInfo.outputPath('demo');
    writeDemo(APP, folder);
    const host = new FileServer(folder, '/some/where');
    await host.start();
    await use(host);
    host.stop();
    rmSync(folder, { recursive: true });
  },

  openTab: async ({ host, context, consoleWatch }, use) => {
    consoleWatch.watch(context);
    await use(async (path = '/') => {
      const desk = new Desk(await context.newPage(), host.url);
      await desk.page.goto(host.url + path);
      await expect(desk.book.status).toHaveText('Live', { timeout: 30_000 });
      return desk;
    });
    for (const page of context.pages()) await page.close();
  },
});

const holds = (desk: Desk, size: string) =>
  expect.poll(() => desk.positions()).toEqual([[MARKET, size, expect.any(String)]]);

test('the demo trades, keeps its account and plays a recording with only files behind it', async ({
  host,
  openTab,
}) => {
  const desk = await openTab();
  const { page } = desk;
  await expect(page).toHaveURL(`${host.url}/#/trade/${MARKET}`);
  await expect(page.getByRole('complementary', { name: 'Demo' })).toContainText(/in your browser.*is saved/);
  await expect(page.getByRole('button', { name: /^(Account|Sign in|Record)$/ })).toHaveCount(0);
  await desk.ticket.place('Buy', '0.001');
  await holds(desk, '0.001');
  await desk.ticket.place('Buy', '0.002', '63000');
  const resting = [['Buy', '0.002', '63000', 'Working']];
  await expect.poll(() => desk.orders.rows()).toEqual(resting);

  const own = await desk.workspace.openInWindow('Order book');
  await desk.search.fill('eth');
  await desk.search.press('Enter');
  await expect(page).toHaveURL(`${host.url}/#/trade/sim:ETH-USD`);
  await expect(own).toHaveURL(`${host.url}/#/trade/sim:ETH-USD?panel=book`);
  await own.close();
  await page.reload();
  await expect(page).toHaveTitle(/^ETH/);
  await holds(desk, '0.001');

  const rows = [row(0, 'true,bid,99.5,5'), row(0, 'true,ask,100.5,4'), row(600_000, 'false,bid,99.5,6')];
  await new ReplayBar(page).pick({ name: 'book.csv', buffer: Buffer.from(csv(BOOK_HEADER, rows)) });
  await expect.poll(() => desk.book.levels()).toEqual({ bids: [['99.5', '5']], asks: [['100.5', '4']] });
  await page.goto(`${host.url}/#/trade/${MARKET}`);
  await expect.poll(() => desk.orders.rows()).toEqual(resting);
  expect(host.misses).toEqual([]);
});

test('the demo says that it has no venues, and has the guide and the sample replay', async ({
  host,
  openTab,
}) => {
  const { page, search } = await openTab();
  await search.fill('kraken bitcoin');
  await expect(page.getByText('Live venues are off in this demo')).toBeVisible();
  await search.press('Escape');

  await page.getByRole('button', { name: 'Sample', exact: true }).click();
  await expect(page.getByRole('banner')).toContainText('Simulated replay', { timeout: 60_000 });

  await page.getByRole('button', { name: 'Help' }).click();
  const opened = page.context().waitForEvent('page');
  await page.getByRole('link', { name: /guide/ }).click();
  const guide = await opened;
  await expect(guide.getByRole('heading', { name: 'Your first trade' })).toBeVisible();
  await guide.waitForLoadState();
  expect(host.misses).toEqual([]);
});

test('two tabs trade on one exchange, which outlives the first', async ({ host, openTab, consoleWatch }) => {
  const first = await openTab();
  host.notFoundPage = '404.html';
  consoleWatch.allow(/status of 404/);
  const second = await openTab(`/trade/${MARKET}`);
  await first.ticket.place('Buy', '0.001');
  await holds(second, '0.001');
  await first.page.close();
  await second.ticket.place('Buy', '0.002');
  await holds(second, '0.003');
});

test('without shared workers or locks, one tab takes over and a waiting order happens once', async ({
  context,
  openTab,
}) => {
  await context.addInitScript(() => {
    delete window.SharedWorker;
    delete Navigator.prototype.locks;
  });
  const first = await openTab();
  // The order reaches the exchange but stays in the queue, as if the tab had closed before the reply.
  await first.page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      post.call(this, message.name === 'command' ? { ...message, id: -1 } : message);
    };
  });
  await first.ticket.place('Buy', '0.001');
  await holds(first, '0.001');

  const second = await openTab();
  await expect(first.page.getByRole('alert')).toContainText('The demo is open in another tab');
  await second.ticket.place('Buy', '0.002');
  await holds(second, '0.003');

  await first.page.getByRole('button', { name: 'Use it here' }).click();
  await expect(second.page.getByRole('alert')).toContainText('The demo is open in another tab');
  await holds(first, '0.003');
});
