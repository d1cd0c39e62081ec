import { NETWORK_ERRORS } from './support/console-watch';
import { expect, test } from './support/fixtures';

const show = (desk, name) => desk.page.getByRole('tab', { name }).click();

test('the depth chart prices a sweep by pointer and keys, zooms, and says when it is stale', async ({
  server,
  desk,
  trader,
  consoleWatch,
}) => {
  await show(desk, 'Depth');
  const depth = desk.panel('Depth');
  const plot = depth.getByRole('application');
  const sweep = async () => (await depth.getByRole('group', { name: 'Sweep' }).innerText()).split('\n');
  await expect(depth).toContainText('No depth yet');
  await trader.place('sell', '0.1', '100.5');
  await trader.place('buy', '1', '99.5');
  await trader.place('sell', '0.2', '103.5');
  await trader.place('buy', '1', '90.5');
  await expect(depth).toContainText('±10%');
  await depth.getByRole('button', { name: 'Zoom in' }).click();
  await expect(depth).toContainText('±5%');

  const { width } = await plot.boundingBox();
  await plot.hover({ position: { x: width - 5, y: 200 } });
  await expect
    .poll(sweep)
    .toEqual([
      'Buy up to 103.50',
      'Size',
      '0.3000 BTC',
      'Cost',
      '30.75 USD',
      'Average',
      '102.5000',
      'Slippage',
      '199.00 bps',
    ]);
  await plot.press('ArrowLeft');
  await plot.press('ArrowLeft');
  await expect
    .poll(sweep)
    .toEqual([
      'Sell down to 99.50',
      'Size',
      '1.0000 BTC',
      'Proceeds',
      '99.50 USD',
      'Average',
      '99.5000',
      'Slippage',
      '0.00 bps',
    ]);

  await plot.press('ArrowUp');
  await expect(depth).toContainText('±2%');
  await plot.dispatchEvent('pointerdown', {
    pointerType: 'touch',
    clientX: (await plot.boundingBox()).x + width - 5,
  });
  await plot.dispatchEvent('pointerleave', { pointerType: 'touch' });
  await expect.poll(sweep).toContain('Buy up to 100.50');

  consoleWatch.allow(NETWORK_ERRORS);
  await desk.finishLoading();
  await server.kill();
  await expect(depth.getByRole('alert')).toContainText('This depth is out of date');
});

test('of the chart and the depth chart, only the one in front draws', async ({ serve, newDesk }) => {
  // It waits for many paints of the whole desk, which takes a while on a busy machine.
  test.slow();
  const desk = await newDesk(await serve({ flags: { 'sim-rate': 40 } }));
  await desk.page.addInitScript(() => {
    window.drawn = [];
    const { stroke } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.stroke = function (...path) {
      const panel = this.canvas.closest('tb-chart, tb-depth');
      if (panel) window.drawn.push(panel.localName);
      stroke.apply(this, path);
    };
  });
  const drawers = async (count) => {
    await desk.page.evaluate(() => (window.drawn = []));
    await desk.page.waitForFunction((least) => window.drawn.length >= least, count);
    return desk.page.evaluate(() => [...new Set(window.drawn)]);
  };
  await desk.open();
  await expect(desk.panel('Chart').getByRole('group', { name: 'Legend' })).toBeVisible();

  await show(desk, 'Depth');
  await drawers(6);
  expect(await drawers(18)).toEqual(['tb-depth']);
  await show(desk, 'Chart');
  await drawers(6);
  expect(await drawers(18)).toEqual(['tb-chart']);
});
