import AxeBuilder from '@axe-core/playwright';
import { BOOK_HEADER, csv, row, START, TRADE_HEADER } from '../src/worker/replay/testing/invented-market';
import { ChartPanel } from './pages/chart-panel';
import { clock, ReplayBar } from './pages/replay-bar';
import { NETWORK_ERRORS } from './support/console-watch';
import { expect, test } from './support/fixtures';

const CANDLES = /\/candles\?/;

/** Leaves the user long 2 from 100, on a chart that spans 90 to 110. */
async function tradeRange(desk, trader) {
  for (const price of ['90', '110']) {
    await trader.place('sell', '1', price);
    await desk.api.place('buy', '1', price);
  }
  const chart = new ChartPanel(desk.panel('Chart'));
  await expect(chart.lines).toHaveText([/Long 2\s*100.00/]);
  return chart;
}

test('an order moves by drag or keys, returns on Escape or a refusal, and is cancelled', async ({
  desk,
  trader,
  consoleWatch,
}) => {
  const { mouse, keyboard } = desk.page;
  await expect(desk.panel('Chart')).toContainText('No candles yet');
  const chart = await tradeRange(desk, trader);
  await trader.place('buy', '1', '99.9');
  await trader.place('sell', '1', '100.1');
  await desk.api.place('buy', '3', '98', { postOnly: true });
  const grip = chart.grip('Buy 3');
  const restsAt = async (price) => {
    await expect.poll(async () => (await desk.api.orders()).at(-1)).toBe(`buy 3 at ${price}: working`);
    await expect(grip).toHaveAttribute('aria-valuenow', price);
    await expect(chart.region).not.toContainText('moving');
  };

  await grip.click();
  await chart.pull('Buy 3', 30);
  await keyboard.press('Escape');
  await mouse.up();
  await restsAt('98');

  // A post-only order may not be moved through the ask.
  consoleWatch.allow(/status of 422/);
  expect(Number(await chart.pull('Buy 3', -40))).toBeGreaterThan(100.1);
  const refusal = desk.page.waitForResponse((response) => response.status() === 422);
  await mouse.up();
  await refusal;
  await restsAt('98');

  for (const key of ['ArrowUp', 'Escape', 'Shift+ArrowDown', 'ArrowUp', 'Enter']) await grip.press(key);
  await restsAt('97.91');

  // Keys that come within one frame all count.
  await grip.evaluate((tag) => {
    for (const key of ['ArrowDown', 'ArrowDown', 'ArrowDown', 'Enter'])
      tag.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
  });
  await restsAt('97.88');

  const price = await chart.pull('Buy 3', 20);
  await mouse.up();
  expect(Number(price)).toBeLessThan(97.88);
  await restsAt(price);

  const { violations } = await new AxeBuilder({ page: desk.page }).include('tb-chart').analyze();
  expect(violations.filter(({ impact }) => ['serious', 'critical'].includes(impact))).toEqual([]);

  await chart.region.getByRole('button', { name: 'Cancel Buy 3' }).click();
  await expect(grip).toBeHidden();
  await expect.poll(async () => (await desk.api.orders()).at(-1)).toContain('cancelled');
});

test('one click or Enter sets an alert at the price shown', async ({ desk, trader }) => {
  const chart = await tradeRange(desk, trader);
  await chart.plot.hover({ position: { x: 200, y: 150 } });
  const bell = chart.region.getByRole('button', { name: 'Set an alert at' });
  await bell.hover();
  const price = (await bell.getAttribute('title')).split(' ').at(-1);
  await bell.click();
  await chart.region.getByRole('button', { name: `Cancel Alert at ${price}` }).click();
  await expect(chart.lines).toHaveCount(1);

  await chart.plot.press('Shift+ArrowDown');
  await chart.plot.press('Enter');
  await expect(chart.lines.filter({ hasText: 'Alert' })).toHaveCount(1);
});

test('the chart says why history is missing, joins it once it comes, and says when it is stale', async ({
  server,
  desk,
  trader,
  consoleWatch,
}) => {
  const chart = new ChartPanel(desk.panel('Chart'));
  const problem = {
    type: 'busy',
    status: 503,
    code: 'venue-unavailable',
    title: 'Busy',
    detail: 'The venue is busy.',
  };
  consoleWatch.allow(/status of 503/);
  await desk.page.route(CANDLES, (route) =>
    route.fulfill({ status: 503, json: problem, contentType: 'application/problem+json' }),
  );
  await chart.setInterval('1d');
  await expect(chart.region.getByRole('status')).toHaveText(/could not be loaded\s*The venue is busy/);

  // One sweep, so that both trades are in one candle even at midnight.
  await trader.place('sell', '0.1', '100');
  await trader.place('sell', '0.2', '103');
  await desk.api.place('buy', '0.3', '103');
  await expect(chart.region.getByRole('status')).toContainText('Some history is missing');
  await desk.page.unroute(CANDLES);
  await expect(chart.region.getByRole('status')).toBeHidden();
  await expect(chart.legend).toContainText('O 100.00 H 103.00 L 100.00 C 103.00 V 0.3000 +3.00%');
  await expect(chart.legend).toContainText('Bought 0.3 at 102.00');
  await expect(chart.region.getByRole('link', { name: /TradingView/ })).toBeVisible();

  consoleWatch.allow(NETWORK_ERRORS);
  await desk.finishLoading();
  await server.kill();
  await expect(chart.region.getByRole('status')).toContainText('This chart is out of date');
});

test('a replay with tiny prices and huge sizes has studies, scrolls back, and follows a seek', async ({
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
  await expect(chart.legend).toContainText('MA 20 0.000011378');

  await expect(async () => {
    await chart.plot.press('Home');
    expect(await chart.legend.textContent()).toContain(clock(START).slice(0, 8));
  }).toPass();
  await chart.region.getByRole('button', { name: 'Latest' }).click();
  // The legend follows the pointer while it is over the chart.
  await desk.page.mouse.move(0, 0);
  await expect(chart.legend).toContainText(`VWAP ${price(349)}`);
  await chart.region.getByRole('button', { name: 'VWAP' }).click();
  await expect(chart.legend).not.toContainText('VWAP');

  await replay.seek(START + 59_500);
  await chart.setInterval('1m');
  await expect(chart.legend).toContainText(
    `O ${price(0)} H ${price(59)} L ${price(0)} C ${price(59)} V 60,000,000,000,000,060`,
  );
});
