import { readFileSync } from 'node:fs';
import { BOOK_HEADER, csv, row } from '../src/worker/replay/testing/invented-market';
import { ReplayBar } from './pages/replay-bar';
import { readRows } from './pages/table';
import { MARKET } from './support/api';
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

test('history is paged and exported whole, and results start again after a reset', async ({
  desk,
  trader,
}) => {
  await trader.place('buy', '10', '99');
  await trader.place('sell', '1', '100');
  for (let count = 0; count < 52; count++) await desk.api.place('buy', '0.01', '100');
  await desk.api.place('sell', '0.52', '99');

  const history = await show(desk, 'History');
  const sides = async () => (await readRows(history.getByRole('table'), ['Side'])).flat();
  await expect.poll(sides).toEqual(['Sell', ...Array(49).fill('Buy')]);
  await history.getByRole('button', { name: 'Older' }).click();
  await expect.poll(sides).toEqual(['Buy', 'Buy', 'Buy']);
  await expect(history.getByRole('button', { name: 'Older' })).toBeDisabled();
  await history.getByRole('tab', { name: 'All fills' }).click();
  await history.getByRole('combobox', { name: 'CSV format' }).selectOption('semicolon');
  const lines = await exported(history);
  expect(lines).toHaveLength(1 + 53 + 1);
  expect(lines[0]).toMatch(/^\uFEFFTime \(UTC\);Fill;/);
  expect(lines[1]).toMatch(new RegExp(`;"${MARKET}";"sell";99;0,52;[\\d,]+;-0,52;"USD"`));

  const results = await show(desk, 'Results');
  await expect(results).toContainText(/Realised\s*-0\.52.*Win rate\s*0% \(0 of 1\)/);
  await desk.api.place('buy', '0.48', '100');
  await desk.api.place('sell', '0.48', '110');
  await trader.place('buy', '0.48', '110');
  await expect(results).toContainText('50% (1 of 2)');
  await expect(results.getByRole('img', { name: /Profit curve, ending at \+/ })).toBeVisible();

  await results.getByRole('button', { name: 'Reset account' }).click();
  await desk.page.getByRole('dialog').getByRole('button', { name: 'Reset account' }).click();
  await expect(results).toContainText('No results yet');
  await expect(desk.panel('Positions')).toContainText('1,000,000.00');
  await expect((await show(desk, 'History')).getByRole('row')).toHaveCount(51);
});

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
  await desk.ticket.compose('Sell', 'stop', { 'Stop price': '98' });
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
