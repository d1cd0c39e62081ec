import AxeBuilder from '@axe-core/playwright';
import { BOOK_HEADER, csv, row, START, TRADE_HEADER } from '../src/worker/replay/testing/invented-market';
import { ChartPanel } from './pages/chart-panel';
import { ReplayBar } from './pages/replay-bar';
import { expect, test } from './support/fixtures';

test('a real mouse reaches an order and the alert button over the canvas', async ({ desk, trader }) => {
  for (const price of ['90', '110']) {
    await trader.place('sell', '1', price);
    await desk.api.place('buy', '1', price);
  }
  const chart = new ChartPanel(desk.panel('Chart'));
  await expect(chart.lines).toHaveText([/Long 2\s*100.00/]);
  await desk.api.place('buy', '3', '98');

  const price = await chart.pull('Buy 3', 20);
  await desk.page.mouse.up();
  expect(Number(price)).toBeLessThan(98);
  await expect.poll(async () => (await desk.api.orders()).at(-1)).toBe(`buy 3 at ${price}: working`);
  await expect(chart.region).not.toContainText('moving');

  const { violations } = await new AxeBuilder({ page: desk.page }).include('tb-chart').analyze();
  expect(violations.filter(({ impact }) => ['serious', 'critical'].includes(impact))).toEqual([]);

  await chart.plot.hover({ position: { x: 200, y: 150 } });
  const bell = chart.region.getByRole('button', { name: 'Set an alert at' });
  await bell.hover();
  const alertPrice = (await bell.getAttribute('title')).split(' ').at(-1);
  await bell.click();
  await chart.region.getByRole('button', { name: `Cancel Alert at ${alertPrice}` }).click();
  await expect(chart.lines).toHaveCount(2);
});

test('a right-click, a finger and the keys each place one order, and a pan places none', async ({
  desk,
  trader,
}) => {
  const { page } = desk;
  for (const price of ['96', '104']) {
    await trader.place('sell', '1', price);
    await desk.api.place('buy', '1', price);
  }
  await trader.place('buy', '1', '99.9');
  await trader.place('sell', '1', '100.1');
  await desk.panel('Ladder').getByRole('switch', { name: 'One-click trading' }).click();
  const chart = new ChartPanel(desk.panel('Chart'));
  await expect(chart.lines).toHaveCount(1);
  const box = await chart.plot.boundingBox();
  const low = { x: box.x + 0.6 * box.width, y: box.y + 0.62 * box.height };
  const placed = async () => (await desk.api.orders()).slice(2).map((order) => order.replace(/ .* at/, ''));
  const menu = page.getByRole('menu', { name: /^Trade at/ });
  const offered = async () => Number((await menu.getAttribute('aria-label')).split(' ').at(-1));

  await page.mouse.click(low.x, low.y, { button: 'right' });
  const expected = [`buy ${await offered()}: working`];
  await menu.getByRole('menuitem', { name: 'Buy limit' }).dblclick();
  await expect.poll(placed).toEqual(expected);

  const session = await page.context().newCDPSession(page);
  const touch = async (...points) => {
    for (const [index, point] of points.entries())
      await session.send('Input.dispatchTouchEvent', {
        type: index ? 'touchMove' : 'touchStart',
        touchPoints: [point],
      });
    await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  };
  const tap = async (control) => {
    const { x, y } = await control.boundingBox();
    await touch({ x: x + 10, y: y + 10 });
  };
  const plus = chart.region.getByRole('button', { name: /^Trade at/ });
  await touch(low, { ...low, x: low.x - 30 }, { ...low, x: low.x - 60 });
  const { x, y } = await plus.boundingBox();
  await touch({ x: x + 10, y: y + 10 }, { x: x - 30, y: y + 10 }, { x: x - 60, y: y + 10 });
  await expect(menu).toBeHidden();
  await tap(plus);
  expected.push(`buy ${await offered()}: working`);
  await tap(menu.getByRole('menuitem', { name: 'Buy limit' }));
  await expect.poll(placed).toEqual(expected);

  await chart.plot.press('End');
  await chart.plot.press('ArrowDown');
  await chart.plot.press('Shift+Enter');
  expected.push(`sell ${await offered()}: working`);
  await expect(menu.getByRole('menuitem', { name: 'Sell limit' })).toBeFocused();
  await page.keyboard.press('Enter');
  await expect.poll(placed).toEqual(expected);
  await expect(chart.plot).toBeFocused();
});

test('files with tiny prices and huge sizes are charted exactly, after a seek either way', async ({
  desk,
}) => {
  const SIZE = '1,000,000,000,000,001';
  const price = (second) => `0.0000${10_001 + 2 * second}`;
  const trades = Array.from({ length: 700 }, (_, second) =>
    row(second * 1000, `${second},buy,${price(second)},${SIZE.replaceAll(',', '')}`),
  );
  const book = [
    row(0, 'true,bid,0.000010001,5'),
    row(0, 'true,ask,0.000020001,4'),
    row(800_000, 'false,bid,0.000010001,6'),
  ];
  const replay = new ReplayBar(desk.page);
  await replay.drop(
    { name: 'trades.csv', buffer: Buffer.from(csv(TRADE_HEADER, trades)) },
    { name: 'book.csv', buffer: Buffer.from(csv(BOOK_HEADER, book)) },
  );
  await replay.pause();
  const chart = new ChartPanel(desk.panel('Chart'));
  await chart.setInterval('1s');
  await replay.seek(START + 750_000);
  await expect(chart.legend).toContainText(`C ${price(699)} V ${SIZE}`);

  await replay.seek(START + 59_500);
  await chart.setInterval('1m');
  await expect(chart.legend).toContainText(
    `O ${price(0)} H ${price(59)} L ${price(0)} C ${price(59)} V 60,000,000,000,000,060`,
  );
});
