import type { Page } from '@playwright/test';
import { ALL_PANELS } from './pages/workspace';
import { expect, LONG, test } from './support/fixtures';
import { holdings, stopDate } from './support/holdings';

/** Presses the user's own controls from inside the page, which is many times faster than from outside. */
function openAndClose(page: Page, titles: string[], times: number) {
  return page.evaluate(
    async ([titles, times]) => {
      const until = async (find) => {
        for (;;) {
          const found = find();
          if (found) return found;
          await new Promise((next) => setTimeout(next));
        }
      };
      const button = (text) =>
        [...document.querySelectorAll('button')].find((each) => each.textContent.trim() === text);
      for (let round = 0; round < times; round++) {
        for (const title of titles) {
          const region = () => document.querySelector(`[role=region][aria-label="${title}"]`);
          button('Workspace').click();
          (await until(() => document.querySelector('dialog[open]') && button(title))).click();
          await until(region);
          const tab = await until(() => document.querySelector(`[role=tab][aria-label="${title}"]`));
          tab.dispatchEvent(new KeyboardEvent('keydown', { key: 'Delete', bubbles: true }));
          await until(() => !region());
        }
      }
    },
    [titles, times] as const,
  );
}

test(
  'opening and closing each panel 100 times leaves no subscription or listener behind',
  LONG,
  async ({ desk, trader }) => {
    test.setTimeout(420_000);
    await desk.page.setViewportSize({ width: 900, height: 400 });
    await trader.place('sell', '2', '100');
    await desk.api.place('buy', '1', '100');
    await stopDate(desk.page);
    const whileOpen = await holdings(desk.page);
    await desk.workspace.keepOnly();
    await expect(desk.page.getByText('No panels')).toBeVisible();

    // The first rounds start what lasts as long as the desk: the services that panels share and, since all
    // messages fall in one second of the stopped date, the worker that takes over a busy socket.
    while (desk.page.workers().length === 0) await openAndClose(desk.page, ALL_PANELS, 1);
    await openAndClose(desk.page, ALL_PANELS, 1);
    await expect(desk.page.getByRole('log', { name: 'Notices' }).getByRole('paragraph')).toHaveCount(0);
    const before = await holdings(desk.page);
    expect(before.subscriptions, 'the count sees what panels hold').toBeLessThan(whileOpen.subscriptions);

    await openAndClose(desk.page, ALL_PANELS, 100);
    let after;
    await expect
      .poll(async () => (after = await holdings(desk.page)).subscriptions)
      .toBeLessThanOrEqual(before.subscriptions);
    expect(after.listeners).toBe(before.listeners);
  },
);

test('hidden and closed panels draw nothing while the market moves', async ({ serve, newDesk }) => {
  test.slow();
  const desk = await newDesk(await serve({ flags: { 'sim-rate': 200 } }));
  const { page, workspace } = desk;
  await page.addInitScript(() => {
    window.drawn = [];
    window.note = (node) =>
      window.drawn.push(node.closest?.('[role=region]')?.ariaLabel ?? (node.isConnected ? '' : 'detached'));
    for (const method of [
      'clearRect',
      'fillRect',
      'fillText',
      'stroke',
      'fill',
      'drawImage',
      'putImageData',
    ]) {
      const draw = CanvasRenderingContext2D.prototype[method];
      CanvasRenderingContext2D.prototype[method] = function (...values) {
        window.note(this.canvas);
        return draw.apply(this, values);
      };
    }
    new MutationObserver((changes) =>
      changes.forEach(({ target }) => window.note(target.parentElement ?? target)),
    ).observe(document, { subtree: true, childList: true, characterData: true, attributes: true });
  });
  /** Who draws while the tape, which is always in view, changes a good many times. */
  const drawers = async () => {
    for (let pass = 0; pass < 2; pass++) {
      await page.evaluate(() => (window.drawn = []));
      for (let change = 0; change < 3; change++) {
        const before = await desk.trades.innerText();
        await expect(desk.trades).not.toHaveText(before, { useInnerText: true });
      }
    }
    return (await page.evaluate(() => [...new Set(window.drawn)])).filter(Boolean).sort();
  };

  await desk.open();
  await desk.api.place('buy', '0.01', undefined, { orderType: 'market' });
  for (const name of ['Heatmap', 'Depth', 'Footprint', 'Chart', 'History', 'Results', 'Orders'])
    await workspace.show(name);
  await workspace.add('Watchlist', 'As a tab with', 'Chart');
  await expect(desk.panel('Watchlist 2')).toBeVisible();
  await workspace.show('Chart');
  expect(await drawers()).toEqual(expect.arrayContaining(['Chart', 'Ladder', 'Order book', 'Positions']));

  for (const name of ['Chart', 'Ladder', 'Order book', 'Orders', 'Positions'])
    await workspace.add('Order ticket', 'As a tab with', name);
  const moving = async () => (await drawers()).filter((name) => !name.startsWith('Order ticket'));
  expect(await moving()).toEqual(['Trades']);

  for (const name of ['Heatmap', 'Depth', 'Footprint', 'Chart', 'Ladder']) await workspace.close(name);
  expect(await moving()).toEqual(['Trades']);
});
