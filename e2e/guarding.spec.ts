import { MARKET } from './support/api';
import { NETWORK_ERRORS } from './support/console-watch';
import { expect, test } from './support/fixtures';

const COLUMNS = ['Size', 'Filled', 'Price', 'Status'];

async function goLong(desk, trader) {
  await trader.place('sell', '10', '100');
  await desk.api.place('buy', '10', '100', { bracket: { takeProfit: '110', stopLoss: '95' } });
}

test('a stop that meets a thin book survives a crash, and closes the rest', async ({
  desk,
  server,
  trader,
  newTrader,
  consoleWatch,
}) => {
  consoleWatch.allow(NETWORK_ERRORS);
  await goLong(desk, trader);
  await trader.place('buy', '3', '95');
  await (await newTrader(server)).place('sell', '1', '95');
  await expect.poll(() => desk.orders.rows(COLUMNS)).toEqual([['10', '2', '95', 'Triggered']]);

  await desk.finishLoading();
  await server.kill();
  await server.start();
  await trader.place('buy', '20', '94');
  await expect.poll(() => desk.positions()).toEqual([[MARKET, '0', '–']]);
});

test("a phone shows an open order's size, status and buttons whole", async ({ desk, trader }) => {
  await goLong(desk, trader);
  await desk.api.place('sell', '10', '105');
  await desk.page.setViewportSize({ width: 390, height: 800 });
  await desk.page.getByRole('tab', { name: 'Account' }).click();
  const row = desk.orders.rowAt('110.00');
  const cancel = row.getByRole('button', { name: 'Cancel' });
  for (const part of [row.getByText('Held back'), cancel]) await expect(part).toBeInViewport({ ratio: 1 });
  const size = await row.getByRole('cell', { name: '10.0000', exact: true }).boundingBox();
  const amend = await row.getByRole('button', { name: 'Amend' }).boundingBox();
  expect(size.x + size.width).toBeLessThanOrEqual(amend.x);
  await row.getByRole('button', { name: 'Amend' }).click();
  await expect(desk.orders.region.getByRole('button', { name: 'Discard' })).toBeInViewport({ ratio: 1 });
});
