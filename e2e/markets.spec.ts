import { expect, test } from './support/fixtures';

test('markets come from the config file', async ({ serve, newDesk }) => {
  const config = { markets: [{ symbol: 'TEA-GBP', tickSize: '0.25', lotSize: '10' }] };
  const desk = await newDesk(await serve({ config }));
  await desk.open({ market: 'sim:TEA-GBP' });
  await desk.ticket.place('Sell', '30', '4.75');
  await expect.poll(() => desk.book.levels()).toEqual({ bids: [], asks: [['4.75', '30']] });
});
