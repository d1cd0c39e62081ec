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
