import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { expect, test } from './support/fixtures';

/** With the default layout's fronts, these rounds show every panel in it. */
const ROUNDS = [[], ['Heatmap', 'History', 'Watchlist'], ['Depth', 'Results'], ['Footprint']];

async function audit(page: Page, scene: string) {
  // The page has no frames, so axe needs no second page to gather their results in. That halves its time.
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ['violations'] })
    .analyze();
  const grave = violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(
      ({ id, nodes }) => `${id} (${nodes.length}): ${nodes[0].html.slice(0, 200)} ${nodes[0].failureSummary}`,
    );
  expect.soft(grave, scene).toEqual([]);
}

for (const theme of ['Dark', 'Light', 'Colour-blind']) {
  test(`axe finds nothing serious in the ${theme} theme, on a desktop or a phone`, async ({
    desk,
    trader,
  }) => {
    test.slow();
    const { page, workspace } = desk;
    await trader.place('sell', '2', '100.05');
    await trader.place('buy', '2', '99.95');
    await desk.api.place('buy', '1', '100.05');
    await desk.api.place('sell', '0.5', '99.95');
    await desk.api.place('buy', '1', '99.97');
    await workspace.setTheme(theme);

    for (const round of ROUNDS) {
      for (const name of round) await workspace.show(name);
      await audit(page, round.join() || 'The default layout');
    }
    await workspace.add('Diagnostics');
    await expect(desk.panel('Diagnostics')).toBeVisible();
    await audit(page, 'Diagnostics');
    for (const name of ['Workspace', 'Settings', 'Arrange Order book']) {
      await workspace.dialog(name);
      await audit(page, name);
      await page.keyboard.press('Escape');
    }

    await page.setViewportSize({ width: 390, height: 844 });
    const screens = {
      Trade: 'Order ticket',
      Ladder: 'Ladder',
      Charts: 'Chart',
      Account: 'Orders',
      Markets: 'Watchlist',
    };
    for (const [screen, panel] of Object.entries(screens)) {
      await page.getByRole('tablist', { name: 'Screens' }).getByRole('tab', { name: screen }).click();
      await expect(desk.panel(panel)).toBeVisible();
      await audit(page, `${screen} on a phone`);
    }
  });
}

test('real keys work the tabs, the search and a dialog’s lists', async ({ desk }) => {
  const { page, workspace, search } = desk;
  const orderTabs = desk.orders.region.getByRole('tab');
  await orderTabs.first().press('End');
  await expect(orderTabs.last()).toBeFocused();
  await expect(orderTabs.last()).toHaveAttribute('aria-selected', 'true');
  await page.keyboard.press('Home');
  await expect(orderTabs.first()).toHaveAttribute('aria-selected', 'true');

  await workspace.tab('Heatmap').press('End');
  await expect(workspace.tab('Footprint')).toBeFocused();
  await page.keyboard.press('Home');
  await expect(workspace.tab('Chart')).toBeFocused();

  await page.keyboard.press('/');
  for (const key of ['s', 'Home', 'u', 'End', 'd']) await page.keyboard.press(key);
  await expect(search).toHaveValue('usd');
  const options = page.getByRole('listbox', { name: 'Markets' }).getByRole('option');
  await page.keyboard.press('ArrowDown');
  await expect(options.nth(1)).toHaveAttribute('aria-selected', 'true');
  await page.keyboard.press('Escape');

  const arrange = page.getByRole('button', { name: 'Arrange Order book' });
  await arrange.press('Enter');
  await page.getByRole('dialog').getByLabel('Place').press('b');
  await page.getByRole('dialog').getByLabel('Neighbour').press('p');
  await page.getByRole('button', { name: 'Move', exact: true }).press('Enter');
  await expect.poll(async () => (await desk.book.region.boundingBox()).y).toBeGreaterThan(800);
  await expect(arrange).toBeFocused();
});

test('reduced motion, the system’s or the user’s, stops the book from flashing', async ({ desk, trader }) => {
  const { page, workspace, book } = desk;
  await trader.place('buy', '1', '100');
  await expect(book.price('100.00')).toBeVisible();

  // A flash is all that the book draws two pixels wide.
  const drawn = await book.side('Bids').evaluateHandle((table) => {
    const context = table.closest('.sides').querySelector('canvas').getContext('2d');
    const counts = { flashes: 0 };
    const fill = context.fillRect.bind(context);
    context.fillRect = (...box) => ((counts.flashes += Number(box[2] === 2)), fill(...box));
    return counts;
  });
  let size = 1;
  const flashesOnChange = async () => {
    await drawn.evaluate((counts) => (counts.flashes = 0));
    await trader.place('buy', '1', '100');
    size++;
    await expect.poll(async () => (await book.levels()).bids).toEqual([['100', String(size)]]);
    return (await drawn.jsonValue()).flashes > 0;
  };
  const root = page.locator('html');
  expect(await flashesOnChange()).toBe(true);
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await expect(root).toHaveAttribute('data-reduced-motion');
  expect(await flashesOnChange()).toBe(false);
  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await expect(root).not.toHaveAttribute('data-reduced-motion');
  expect(await flashesOnChange()).toBe(true);
  await workspace.choose('Motion', 'Reduced');
  await expect(root).toHaveAttribute('data-reduced-motion');
  expect(await flashesOnChange()).toBe(false);
});
