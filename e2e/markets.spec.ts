import { problem } from '../src/protocol/problem';
import { expect, test } from './support/fixtures';

test("search opens a market at its own address, with none of the last one's rows", async ({
  desk,
  trader,
}) => {
  const bitcoin = { bids: [['100', '1']], asks: [] };
  await trader.place('buy', '1', '100');
  await trader.place('sell', '2', '3000', { market: 'sim:ETH-USD' });
  await expect.poll(() => desk.book.levels()).toEqual(bitcoin);

  await desk.search.fill('eth');
  await expect(desk.page.getByRole('listbox', { name: 'Markets' }).getByRole('option')).toHaveText([
    /ETH-USD/,
  ]);
  await desk.search.press('Enter');
  await expect(desk.page).toHaveURL(/\/trade\/sim:ETH-USD$/);
  await expect.poll(() => desk.book.levels()).toEqual({ bids: [], asks: [['3000', '2']] });

  await desk.page.goBack();
  await expect.poll(() => desk.book.levels()).toEqual(bitcoin);
});

test('a search that finds nothing says so, in plain text', async ({ desk }) => {
  await desk.search.fill('<b>gold</b>');
  await expect(desk.page.getByText('Nothing matches “<b>gold</b>”.')).toBeVisible();
});

test('an unknown market says so, and offers a way out', async ({ server, newDesk, consoleWatch }) => {
  consoleWatch.allow(/status of 404/);
  const desk = await newDesk(server);
  await desk.page.goto(`${server.url}/trade/sim:NOPE-USD`);
  await expect(desk.page.getByText('Market not found')).toBeVisible();
  await desk.page.getByRole('link', { name: 'Open the default market' }).click();
  await expect(desk.book.status).toHaveText('Live');
});

test('markets come from the config file', async ({ serve, newDesk }) => {
  const config = { markets: [{ symbol: 'TEA-GBP', tickSize: '0.25', lotSize: '10' }] };
  const desk = await newDesk(await serve({ config }));
  await desk.open({ market: 'sim:TEA-GBP' });
  await desk.ticket.place('Sell', '30', '4.75');
  await expect.poll(() => desk.book.levels()).toEqual({ bids: [], asks: [['4.75', '30']] });
});

test("a venue's refusal is explained, in the search and on its market's page", async ({
  desk,
  consoleWatch,
}) => {
  consoleWatch.allow(/status of 503/);
  // Servers under test are offline, so the two answers that involve a venue are scripted.
  const reason = 'Binance does not serve this region.';
  await desk.page.route(/\/markets\?search=/, (route) =>
    route.fulfill({ json: { markets: [], unavailable: [{ venue: 'binance', reason }] } }),
  );
  await desk.page.route(/\/markets\/binance:/, (route) =>
    route.fulfill({ status: 503, json: problem('unavailable', reason, 600) }),
  );

  await desk.search.fill('btc');
  await expect(desk.page.getByText(reason)).toBeVisible();
  await expect(desk.page.getByRole('option', { name: /BTC-USD/ })).toBeVisible();

  await desk.page.goto(`${desk.origin}/trade/binance:BTC-USDT`);
  await expect(desk.page.getByRole('alert')).toHaveText(reason);
  await expect(desk.page.getByText('asks again within 10 minutes')).toBeVisible();
});
