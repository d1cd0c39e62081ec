import { MARKET } from './support/api';
import { expect, test } from './support/fixtures';

const KINDS = ['Side', 'Type', 'Size', 'Price', 'Status'];
const notices = (desk) => desk.page.getByRole('log', { name: 'Notices' }).getByRole('paragraph');

async function quote(trader) {
  await trader.place('buy', '10', '99');
  await trader.place('sell', '10', '101');
}

/** Makes a trade at a price inside the spread, between two other accounts. */
async function print(seller, buyer, price: string) {
  await seller.place('sell', '0.01', price);
  await buyer.place('buy', '0.01', price);
}

test('a stop survives a crash, and fires with the page closed', async ({
  desk,
  server,
  trader,
  newTrader,
}) => {
  await quote(trader);
  await desk.ticket.compose('Sell', 'stop', { 'Stop price': '98', Size: '2' });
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

test('a trailing stop follows, a stop-limit triggers, and a pair goes together', async ({
  desk,
  server,
  trader,
  newTrader,
}) => {
  const { ticket, orders } = desk;
  const other = await newTrader(server);
  await quote(trader);
  await print(trader, other, '100');
  await ticket.compose('Sell', 'trailingStop', { Trail: '3', Size: '1' });
  await ticket.submit.click();
  await ticket.compose('Buy', 'stopLimit', { 'Stop price': '100.5', Price: '100.6' });
  await ticket.submit.click();
  await ticket.compose('Sell', 'oco', { 'Stop price': '96', Price: '104' });
  await ticket.submit.click();
  await expect(orders.rowAt('97.00')).toContainText('Trailing stop trails by 3');
  await expect(orders.rowAt('104.00')).toContainText('one cancels other');
  await expect(orders.rowAt('96.00')).toContainText('Waiting');

  await print(trader, other, '100.5');
  await expect(notices(desk)).toHaveText([
    `Stop triggered: buy 1 ${MARKET} on a stop at 100.5 with a limit of 100.6.`,
  ]);
  await orders.rowAt('104.00').getByRole('button', { name: 'Cancel' }).click();
  await expect
    .poll(() => orders.rows(['Price', 'Status']))
    .toEqual([
      ['100.6', 'Working'],
      ['97.5', 'Waiting'],
    ]);
});

test('a saved bracket follows partial fills, reverse mirrors it and flatten clears it', async ({
  desk,
  trader,
}) => {
  const { ticket, orders, page } = desk;
  await quote(trader);
  await ticket.region.getByRole('button', { name: 'Edit presets' }).click();
  const presets = page.getByRole('dialog', { name: 'Presets' });
  for (const [name, text] of Object.entries({
    Name: 'Mine',
    'Take profit': '300',
    'Stop loss': '200',
    'Preset sizes': '1 2',
  }))
    await presets.getByRole('textbox', { name }).fill(text);
  await presets.getByRole('button', { name: 'Save bracket' }).click();
  await presets.getByRole('button', { name: 'Save sizes' }).click();

  await desk.open();
  await ticket.price.fill('100');
  await ticket.region.getByRole('button', { name: '2', exact: true }).click();
  await ticket.showMoreOptions();
  await ticket.choose('Bracket', 'Mine');
  await ticket.submit.click();
  await expect(orders.rowAt('100.00')).toContainText('take profit 3 away, stop loss 2 away');
  await trader.place('sell', '0.5', '100');
  await expect
    .poll(() => orders.rows(['Size', 'Price', 'Status']))
    .toEqual([
      ['0.5', '103', 'Working'],
      ['0.5', '98', 'Waiting'],
      ['2', '100', 'Partly filled'],
    ]);

  await desk.panel('Positions').getByRole('button', { name: 'Reverse' }).dblclick();
  await expect.poll(() => desk.positions()).toEqual([[MARKET, '-0.5', '99']]);
  await expect
    .poll(() => orders.rows(['Side', 'Price', 'Status']))
    .toEqual([
      ['Buy', '96', 'Working'],
      ['Buy', '101', 'Waiting'],
    ]);
  await desk.panel('Positions').getByRole('button', { name: 'Flatten', exact: true }).click();
  await expect(orders.region).toContainText('No open orders');
  await expect.poll(() => desk.positions()).toEqual([[MARKET, '0', '–']]);
  expect((await desk.api.get('/fills')).fills.map(({ size }) => size)).toEqual(['0.5', '1', '0.5']);
});

test('an iceberg hides its size, a timed order expires, and reduce-only is cut to the position', async ({
  desk,
  trader,
}) => {
  const { ticket, orders } = desk;
  await ticket.showMoreOptions();
  await ticket.compose('Buy', 'limit', { Price: '100', Size: '5', Iceberg: '1' });
  await ticket.submit.click();
  await expect.poll(() => desk.book.levels()).toEqual({ bids: [['100', '1']], asks: [] });

  await ticket.compose('Sell', 'limit', { Price: '101', Iceberg: '' });
  await ticket.region.getByRole('checkbox', { name: 'Reduce only' }).check();
  await expect(ticket.region).toContainText('There is no position that a sell would reduce.');
  await trader.place('sell', '2', '100');
  await ticket.choose('Time in force', 'GTT');
  await ticket.field('Expiry').fill('2s');
  await ticket.submit.click();
  await expect(notices(desk).last()).toContainText(`Expired: sell 2 ${MARKET} at 101.`);
  await orders.show('Closed');
  await expect(orders.rowAt('101.00')).toContainText(/reduce only, till .*Expired/);
});

test('a far or large order is confirmed first, and fills and refusals are told once', async ({
  desk,
  server,
  trader,
  newTrader,
  consoleWatch,
}) => {
  consoleWatch.allow(/status of 422/);
  const { ticket, page } = desk;
  await quote(trader);
  await trader.place('sell', '1', '100.5');
  await print(trader, await newTrader(server), '100');
  // The tickers that an order is compared with have arrived once the last price shows.
  await expect(page.getByRole('banner')).toContainText('100.00');
  const dialog = page.getByRole('dialog', { name: 'Send this order?' });
  await ticket.fill('Buy', '3000', '99');
  await ticket.size.press('Enter');
  await expect(dialog).toContainText('29.7% of your equity');
  await page.keyboard.press('Enter');
  await expect(dialog).toBeHidden();

  await ticket.place('Buy', '2', '1010');
  await expect(dialog).toContainText(`Buy 2 ${MARKET} at 1010`);
  await dialog.getByRole('button', { name: 'Send order' }).click();
  await expect(notices(desk)).toHaveText([`Bought 2 ${MARKET} at an average of 100.75.`]);
  expect(await desk.api.orders()).toEqual(['buy 2 at 1010: filled']);

  await ticket.compose('Buy', 'stop', { 'Stop price': '98' });
  await ticket.submit.click();
  await expect(notices(desk).last()).toContainText(/^Refused: Buy 2 .* A buy stop must be above the market/);
  const spoken = page.locator('[aria-live=polite], [role=alert], [role=status]:not([aria-live=off])');
  await expect(spoken.filter({ hasText: /must be above the market, which/ })).toHaveCount(1);
});
