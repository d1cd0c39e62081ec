import { MARKET } from './support/api';
import { expect, test } from './support/fixtures';

const KINDS = ['Side', 'Type', 'Size', 'Price', 'Status'];

test('a stop survives a crash, and fires with the page closed', async ({
  desk,
  server,
  trader,
  newTrader,
}) => {
  await trader.place('buy', '10', '99');
  await trader.place('sell', '10', '101');
  await desk.ticket.fillStop('Sell', '2', '98');
  await desk.ticket.submit.click();
  await expect.poll(() => desk.orders.rows(KINDS)).toEqual([['Sell', 'Stop', '2', '98', 'Waiting']]);
  await desk.orders.rowAt('98.00').getByRole('button', { name: 'Amend' }).click();
  await desk.orders.region.getByRole('textbox', { name: 'New stop' }).fill('97');
  await desk.page.keyboard.press('Enter');
  await expect.poll(() => desk.orders.rows(['Price', 'Status'])).toEqual([['97', 'Waiting']]);

  await desk.page.goto('about:blank');
  await server.kill();
  await server.start();
  await trader.place('buy', '5', '97');
  await (await newTrader(server)).place('sell', '11', '97');

  await desk.open();
  await expect.poll(() => desk.positions()).toEqual([[MARKET, '-2', '97']]);
  await desk.orders.show('Closed');
  await expect.poll(() => desk.orders.rows(KINDS)).toEqual([['Sell', 'Stop', '2', '97', 'Filled']]);
});
