import { BOOK_HEADER, csv, row, START } from '../src/worker/replay/testing/invented-market';
import { PlotPanel } from './pages/plot-panel';
import { ReplayBar } from './pages/replay-bar';
import { expect, test } from './support/fixtures';

test('two fingers zoom the heatmap, and a mouse drags it', async ({ desk }) => {
  const { page } = desk;
  // A paused replay holds the time axis still.
  const book = [row(0, 'true,bid,99.5,5'), row(0, 'true,ask,100.5,4'), row(600_000, 'false,bid,99.5,6')];
  const replay = new ReplayBar(page);
  await replay.drop({ name: 'book.csv', buffer: Buffer.from(csv(BOOK_HEADER, book)) });
  await replay.pause();
  const heatmap = new PlotPanel(await desk.workspace.show('Heatmap'));
  await replay.seek(START + 300_000);
  const oldestShown = async () => (await heatmap.read(0.04, 100)).Time;
  await expect.poll(oldestShown).toBe('00:04:52');

  const [from, to] = [await heatmap.place(0.2, 100), await heatmap.place(0.6, 100)];
  const touch = await page.context().newCDPSession(page);
  const fingers = (type, ...points) =>
    touch.send('Input.dispatchTouchEvent', { type, touchPoints: points.map((at, id) => ({ ...at, id })) });
  await fingers('touchStart', from, to);
  await fingers('touchMove', from, await heatmap.place(0.4, 100));
  await fingers('touchEnd');
  await expect.poll(oldestShown).toBe('00:04:44');
  await heatmap.surface.press('Home');
  await expect.poll(oldestShown).toBe('00:04:52');

  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 3 });
  await page.mouse.up();
  await expect.poll(oldestShown).toBe('00:04:48');
  await heatmap.follow.click();
  await expect(heatmap.follow).toBeHidden();
});
