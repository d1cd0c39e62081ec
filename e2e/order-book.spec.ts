import { expect, test } from './support/fixtures';

test.beforeEach(async ({ trader }) => {
  await trader.place('buy', '1', '99.99');
  await trader.place('buy', '2', '99.01');
  await trader.place('buy', '4', '98.5');
  await trader.place('sell', '0.1', '100.01');
  await trader.place('sell', '0.2', '101');
  await trader.place('sell', '0.4', '101.5');
});

test('grouping rounds bids down and asks up, and sums exactly', async ({ desk }) => {
  await desk.book.grouping.selectOption('1');
  await expect
    .poll(() => desk.book.levels(10, ['Price', 'Size', 'Cumulative']))
    .toEqual({
      bids: [
        ['99', '3', '3'],
        ['98', '4', '7'],
      ],
      asks: [
        ['101', '0.3', '0.3'],
        ['102', '0.4', '0.7'],
      ],
    });
  await expect(desk.book.region).toContainText('Spread 0.02');
});

test('a click on a level fills the ticket, and the order is marked there', async ({ desk }) => {
  await desk.book.price('99.01').click();
  await expect(desk.ticket.price).toHaveValue('99.01');
  await desk.ticket.size.fill('0.5');
  await desk.ticket.submit.click();

  await expect(desk.book.price('99.01')).toHaveAccessibleDescription('Your orders here: 0.5');
  await expect(desk.book.price('99.99')).toHaveAccessibleDescription('');
  await expect.poll(async () => (await desk.book.levels()).bids[1]).toEqual(['99.01', '2.5']);
});

test('the table follows every paint of a calm market, at any paint interval', async ({ desk, trader }) => {
  const { book, ticket } = desk;
  await expect(book.price('99.99')).toBeVisible();
  // On each paint of the canvas, which never lags, the best bid is pressed as a key does it.
  const pressed = await book.region.evaluateHandle((region) => {
    const prices = [];
    new MutationObserver(() => {
      const best = region.querySelector('[aria-label=Bids] button');
      prices.push(best.textContent.trim());
      best.click();
    }).observe(region.querySelector('canvas'), { attributeFilter: ['data-seq'] });
    return prices;
  });
  const lastPressed = async () => (await pressed.jsonValue()).at(-1);
  /** Replaces the best bid in one step, so that the number of rows stays the same. */
  const moveBestBid = async (price) => {
    const { orders } = await trader.get('/orders');
    const best = orders.find(({ side, size }) => side === 'buy' && size === '1');
    await trader.post('/commands', { id: crypto.randomUUID(), type: 'amend', orderId: best.id, price });
  };

  for (const price of ['99.91', '99.81']) {
    await moveBestBid(price);
    await expect.poll(lastPressed).toBe(price);
  }

  await desk.workspace.choose('Paint interval', 'Every frame');
  for (const price of ['99.71', '99.61']) {
    await moveBestBid(price);
    await expect.poll(lastPressed).toBe(price);
  }
  await expect(ticket.price).toHaveValue('99.61');
});
