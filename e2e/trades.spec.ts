import { expect, test } from './support/fixtures';

test.beforeEach(({ trader }) => trader.place('sell', '5000', '100'));

test('a paused tape holds still, counts what waits, and loses nothing', async ({ desk }) => {
  const trade = (size) => ['Buy', size, '100'];
  await desk.api.place('buy', '1', '100');
  await expect.poll(() => desk.tape()).toEqual([trade('1')]);

  await desk.trades.getByRole('button', { name: 'Pause' }).click();
  await expect(desk.trades).toContainText('0 waiting');
  await desk.api.place('buy', '2', '100');
  await desk.api.place('buy', '3', '100');
  await expect(desk.trades).toContainText('2 waiting');
  expect(await desk.tape()).toEqual([trade('1')]);

  await desk.trades.getByRole('button', { name: 'Resume' }).click();
  await expect.poll(() => desk.tape()).toEqual([trade('3'), trade('2'), trade('1')]);
});

test('a scrolled tape holds still until it is back at the top', async ({ desk }) => {
  const newest = async () => (await desk.tape())[0];
  for (let size = 1; size <= 50; size++) await desk.api.place('buy', String(size), '100');
  await expect.poll(newest).toEqual(['Buy', '50', '100']);

  const rows = desk.trades.getByRole('rowgroup');
  await rows.evaluate((element) => element.scrollTo(0, 200));
  await expect(desk.trades).toContainText('0 waiting');
  const row = rows.getByText('30.0000', { exact: true });
  const place = await row.boundingBox();
  await desk.api.place('buy', '51', '100');
  await expect(desk.trades).toContainText('1 waiting');
  expect(await row.boundingBox()).toEqual(place);

  await rows.evaluate((element) => element.scrollTo(0, 0));
  await expect.poll(newest).toEqual(['Buy', '51', '100']);
});
