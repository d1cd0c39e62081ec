import { MARKET } from './support/api';
import { expect, SMOKE, test, TRANSPORTS } from './support/fixtures';

test('a newcomer sees a moving book and fills a market order', SMOKE, async ({ serve, newDesk }) => {
  const desk = await newDesk(await serve({ flags: { 'sim-rate': 200 } }));
  await desk.page.goto(desk.origin);
  await expect(desk.page).toHaveURL(`${desk.origin}/trade/${MARKET}`);
  await expect(desk.book.status).toHaveText('Live');
  await expect.poll(async () => Object.values(await desk.book.levels(10)).flat()).toHaveLength(20);
  const first = await desk.book.levels(10);
  await expect.poll(() => desk.book.levels(10)).not.toEqual(first);
  await expect.poll(() => desk.tape()).not.toEqual([]);

  await desk.ticket.place('Buy', '0.001');
  await expect(desk.ticket.outcome).toContainText('Last order: filled');
  await expect.poll(() => desk.positions()).toEqual([[MARKET, '0.001', expect.any(String)]]);
});

for (const transport of TRANSPORTS) {
  test(`two users trade with each other over ${transport}`, async ({ server, newDesk }) => {
    const [seller, buyer] = [await newDesk(server), await newDesk(server)];
    await seller.open({ transport });
    await buyer.open({ transport });

    await seller.ticket.place('Sell', '0.5', '100');
    await expect.poll(() => buyer.book.levels()).toEqual({ bids: [], asks: [['100', '0.5']] });
    expect(await buyer.orders.rows()).toEqual([]);
    await buyer.ticket.place('Buy', '0.2', '101');

    await expect.poll(() => seller.orders.rows()).toEqual([['Sell', '0.5', '100', 'Partly filled']]);
    for (const [desk, fill, position] of [
      [seller, ['Sell', '0.2', '100', 'Maker'], '-0.2'],
      [buyer, ['Buy', '0.2', '100', 'Taker'], '0.2'],
    ] as const) {
      await desk.orders.show('Fills');
      await expect.poll(() => desk.orders.rows(['Side', 'Size', 'Price', 'Role'])).toEqual([fill]);
      await expect.poll(() => desk.positions()).toEqual([[MARKET, position, '100']]);
      await expect.poll(() => desk.tape()).toEqual([['Buy', '0.2', '100']]);
      await expect.poll(() => desk.book.levels()).toEqual({ bids: [], asks: [['100', '0.3']] });
    }
  });
}

test('orders can be cancelled one at a time, or all at once', SMOKE, async ({ desk }) => {
  for (const price of ['100', '101', '102']) await desk.api.place('buy', '1', price);
  const row = desk.orders.region
    .getByRole('row')
    .filter({ has: desk.page.getByText('101.00', { exact: true }) });
  await row.getByRole('button', { name: 'Cancel' }).click();
  await expect.poll(() => desk.orders.rows(['Price'])).toEqual([['102'], ['100']]);

  await desk.orders.region.getByRole('button', { name: 'Cancel all' }).click();
  await expect(desk.orders.region).toContainText('No open orders');
  await expect(desk.book.region).toContainText('The book is empty');
});
