import { capture, expect, test } from './support/fixtures';

test('a paper fill is labelled, and a resting order shows the size ahead', async ({ serve, newDesk }) => {
  const desk = await newDesk(await serve({ flags: { replay: capture('kraken-btcusd.jsonl.gz'), speed: 1 } }));
  await desk.open({ market: 'replay:BTC-USD' });
  await expect(desk.book.status).toHaveText('Replay');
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
