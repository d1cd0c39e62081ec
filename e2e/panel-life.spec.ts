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
