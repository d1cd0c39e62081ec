import { BOOK_HEADER, csv, row, START, TRADE_HEADER } from '../src/worker/replay/testing/invented-market';
import { PlotPanel } from './pages/plot-panel';
import { ReplayBar } from './pages/replay-bar';
import { NETWORK_ERRORS } from './support/console-watch';
import { expect, test } from './support/fixtures';

const PRESENT = 0.95;
const JUST_NOW = 0.87;

test('the heatmap shows liquidity, best prices, orders and trades, and a gap once stale', async ({
  server,
  desk,
  trader,
  consoleWatch,
}) => {
  consoleWatch.allow(NETWORK_ERRORS);
  const heatmap = new PlotPanel(await desk.workspace.show('Heatmap'));
  await expect(heatmap.region).toContainText('No resting orders');
  await trader.place('buy', '2', '99.98');
  await trader.place('sell', '7.5', '100.05');
  await trader.place('buy', '5', '99.95');

  const ask = await heatmap.reads(PRESENT, 100.05, { Time: 'Now', Price: '100.05', Resting: '7.5' });
  const bid = await heatmap.reads(PRESENT, 99.98, { Resting: '2' });
  await expect.poll(() => heatmap.pixels('--sell', ask, 20)).toBeGreaterThan(30);
  await expect.poll(() => heatmap.pixels('--buy', bid, 20)).toBeGreaterThan(30);

  const below = await heatmap.heightOf(99.95);
  expect(await heatmap.pixels('--buy', below, 20)).toBe(0);
  await desk.api.place('buy', '1', '99.95');
  await expect.poll(() => heatmap.pixels('--buy', below, 20)).toBeGreaterThan(100);

  await desk.api.place('buy', '1.25', '100.05');
  await heatmap.reads(PRESENT, 100.05, { Resting: '6.25' });
  await desk.finishLoading();
  await server.kill();
  await expect(heatmap.region.getByRole('status')).toHaveText('Stale');
  await heatmap.reads(PRESENT, 100.05, { Resting: 'No data' });
  await heatmap.reads(JUST_NOW, 100.05, { Resting: 'No data' });
});

test('in a replay the heatmap gathers while hidden, can be moved and zoomed, and forgets on a seek', async ({
  desk,
}) => {
  const { page } = desk;
  const book = [row(0, 'true,bid,99.5,5'), row(0, 'true,ask,100.5,4'), row(600_000, 'false,bid,99.5,6')];
  const replay = new ReplayBar(page);
  await replay.drop(
    { name: 'book.csv', buffer: Buffer.from(csv(BOOK_HEADER, book)) },
    { name: 'trades.csv', buffer: Buffer.from(csv(TRADE_HEADER, [row(300_000, '1,buy,100.5,1.5')])) },
  );
  await replay.pause();
  const heatmap = new PlotPanel(await desk.workspace.show('Heatmap'));
  await replay.seek(START + 299_000);
  await heatmap.reads(JUST_NOW, 100.5, { Resting: 'No data', Bought: '0' });

  await desk.workspace.show('Depth');
  await replay.press('Step');
  await replay.reaches(START + 300_000);
  await desk.workspace.show('Heatmap');
  await heatmap.reads(0.88, 100.5, { Price: '100.5', Resting: '4', Bought: '1.5', Sold: '0' });

  const timeAt = async (across) => (await heatmap.read(across, 100)).Time;
  const steer = async (action, shown) => {
    await action();
    await expect.poll(() => timeAt(0.04)).toBe(shown);
    await heatmap.surface.press('Home');
    await expect.poll(() => timeAt(0.04)).toBe('00:04:52');
  };
  expect(await timeAt(0.04)).toBe('00:04:52');
  await steer(() => page.mouse.wheel(0, 300), '00:04:44');
  await steer(() => heatmap.surface.press('+'), '00:04:54');
  await steer(() => heatmap.surface.press('ArrowLeft'), '00:04:51');

  const [from, to] = [await heatmap.place(0.2, 100), await heatmap.place(0.6, 100)];
  const touch = await page.context().newCDPSession(page);
  const fingers = (type, ...points) =>
    touch.send('Input.dispatchTouchEvent', { type, touchPoints: points.map((at, id) => ({ ...at, id })) });
  await steer(async () => {
    await fingers('touchStart', from, to);
    await fingers('touchMove', from, await heatmap.place(0.4, 100));
    await fingers('touchEnd');
  }, '00:04:44');

  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 3 });
  await page.mouse.up();
  await expect.poll(() => timeAt(0.04)).toBe('00:04:48');
  await heatmap.follow.click();
  await expect(heatmap.follow).toBeHidden();
  await heatmap.surface.press('Shift+ArrowRight');
  expect(await heatmap.readout()).toMatchObject({ Time: '00:04:59' });

  await replay.seek(START + 100_000);
  await heatmap.reads(JUST_NOW, 100.5, { Time: '00:01:39', Resting: 'No data', Bought: '0' });
});
