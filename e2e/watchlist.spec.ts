import { expect, test } from './support/fixtures';

test('the watchlist shows prices and sparklines, opens a market, and is remembered', async ({
  serve,
  newDesk,
}) => {
  test.slow();
  const desk = await newDesk(await serve({ flags: { 'sim-rate': 50 } }));
  await desk.open();
  const watchlist = await desk.workspace.show('Watchlist');
  const ether = watchlist.getByRole('link', { name: /ETH-USD/ });
  await expect(ether).toContainText(/\d\.\d\d%/);
  await expect(ether.getByRole('img').locator('polyline')).toHaveAttribute('points', /^(\S+ ){3}/);
  await ether.click();
  await expect(desk.page).toHaveURL(/sim:ETH-USD$/);

  await watchlist.getByRole('button', { name: 'Stop watching ETH-USD' }).click();
  await desk.page.reload();
  await expect(watchlist.getByRole('link', { name: /BTC-USD/ })).toBeVisible();
  await expect(ether).toBeHidden();
  await watchlist.getByRole('button', { name: 'Watch ETH-USD' }).click();
  await expect(ether).toBeVisible();
});

test("a venue's market on the watchlist is not opened for it", async ({ desk }) => {
  const requests = [];
  desk.page.on('request', (request) => requests.push(request.url()));
  desk.page.on('websocket', (socket) => socket.on('framesent', ({ payload }) => requests.push(payload)));
  await desk.page.evaluate(() =>
    localStorage.setItem('tickbook.watchlist', JSON.stringify({ version: 1, value: ['kraken:BTC-USD'] })),
  );
  await desk.page.reload();
  const watchlist = await desk.workspace.show('Watchlist');
  await expect(watchlist.getByRole('link')).toHaveText(/Kraken.*Not open/);
  expect(requests.filter((request) => request.includes('kraken'))).toEqual([]);
});

test('an alert outlasts a reload, and rings on a spike and not on older trades', async ({
  desk,
  server,
  trader,
  newTrader,
}) => {
  const taker = await newTrader(server);
  const trade = async (price: string) => {
    await trader.place('sell', '1', price);
    await taker.place('buy', '1', price);
  };
  await trade('103');
  await trade('100');
  const watchlist = await desk.workspace.show('Watchlist');
  await expect(watchlist.getByRole('link', { name: /BTC-USD/ })).toContainText('100.00');
  const level = watchlist.getByLabel('Alert level');
  await level.fill('101.005');
  await level.press('Enter');
  await expect(watchlist.getByRole('alert')).toContainText('multiple of the tick');
  for (const price of ['102', '98']) {
    await level.fill(price);
    await level.press('Enter');
  }

  await desk.page.reload();
  const alerts = watchlist.getByRole('list', { name: 'Alerts' }).getByRole('listitem');
  await trade('101.99');
  await expect(watchlist.getByRole('link', { name: /BTC-USD/ })).toContainText('101.99');
  await expect(alerts).toHaveText([/≥ 102\s*×/, /≤ 98\s*×/]);
  await trade('102');
  await trade('100');
  await expect(desk.page.getByText('Price alert: BTC-USD rose to 102.').first()).toBeVisible();
  await expect(alerts).toHaveText([/≥ 102\s*Reached/, /≤ 98\s*×/]);
  await alerts.last().getByRole('button').click();
  await expect(alerts).toHaveCount(1);
});
