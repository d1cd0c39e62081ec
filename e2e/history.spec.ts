import { readFileSync } from 'node:fs';
import { BOOK_HEADER, csv, row } from '../src/worker/replay/testing/invented-market';
import { ReplayBar } from './pages/replay-bar';
import { readRows } from './pages/table';
import { capture, expect, test } from './support/fixtures';

async function show(desk, name: string) {
  await desk.page.getByRole('tab', { name }).click();
  return desk.panel(name);
}

async function exported(history) {
  const saved = history.page().waitForEvent('download');
  await history.getByRole('button', { name: 'Export CSV' }).click();
  return readFileSync(await (await saved).path(), 'utf8').split('\r\n');
}

test('a paper fill is labelled, and a resting order shows the size ahead', async ({ serve, newDesk }) => {
  const desk = await newDesk(await serve({ flags: { replay: capture('kraken-btcusd.jsonl.gz'), speed: 1 } }));
  await desk.open({ market: 'replay:BTC-USD' });
  await expect(desk.book.status).toHaveText('Live');
  const [price] = (await desk.book.levels(8)).bids.at(-1);
  await desk.ticket.place('Buy', '0.001', price);
  await expect
    .poll(() => desk.orders.rows(['Market', 'Ahead']))
    .toEqual([['replay:BTC-USD', expect.stringMatching(/^[\d.]+$/)]]);
  const market = desk.orders.region.getByRole('cell', { name: 'replay:BTC-USD' });
  expect(await market.evaluate((cell) => cell.scrollWidth - cell.clientWidth)).toBe(0);

  await desk.ticket.place('Buy', '0.001');
  await expect(desk.page.getByRole('log', { name: 'Notices' })).toContainText('(simulated)');
  await desk.orders.show('Fills');
  await expect.poll(() => desk.orders.rows(['Role', 'Fill'])).toContainEqual(['Taker', 'Simulated']);
});

test("a replay in the page has history and results, and times orders by the recording's clock", async ({
  desk,
}) => {
  const book = [row(0, 'true,bid,99.5,5'), row(0, 'true,ask,100.5,4'), row(600_000, 'false,bid,99.5,7')];
  await new ReplayBar(desk.page).drop({ name: 'book.csv', buffer: Buffer.from(csv(BOOK_HEADER, book)) });
  await expect.poll(() => desk.book.levels()).toEqual({ bids: [['99.5', '5']], asks: [['100.5', '4']] });
  await desk.ticket.place('Buy', '1');
  await desk.ticket.fillStop('Sell', '1', '98');
  await desk.ticket.choose('Time in force', 'GTT');
  await desk.ticket.field('Expiry').fill('1s');
  await desk.ticket.submit.click();
  await expect(desk.ticket.outcome).toContainText('expired');
  await desk.panel('Positions').getByRole('button', { name: 'Flatten all' }).click();

  await expect(await show(desk, 'Results')).toContainText(/Realised\s*-1\.00/);
  const history = await show(desk, 'History');
  await expect
    .poll(() => readRows(history.getByRole('table'), ['Status']))
    .toEqual([['Filled'], ['Expired'], ['Filled']]);
  expect(await exported(history)).toHaveLength(1 + 3 + 1);
});
