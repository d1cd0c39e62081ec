import type { Page } from '@playwright/test';
import { LadderPanel } from './pages/ladder-panel';
import { expect, test as base } from './support/fixtures';

const test = base.extend<{ ladder: LadderPanel }>({
  desk: async ({ server, newDesk }, use) => use(await newDesk(server)),
  ladder: async ({ desk, trader }, use) => use(await LadderPanel.overQuietBook(desk, trader)),
});

/** Presses a physical key that the layout maps to another character. */
async function pressInLayout(page: Page, code: string, key: string, modifiers: { shift?: true } = {}) {
  const session = await page.context().newCDPSession(page);
  for (const type of ['keyDown', 'keyUp'] as const)
    await session.send('Input.dispatchKeyEvent', { type, code, key, modifiers: modifiers.shift ? 8 : 0 });
}

test('hotkeys trade only when armed, once per press, and never while typing', async ({ desk, ladder }) => {
  const { keyboard } = desk.page;
  await keyboard.press('b');
  await expect(desk.page.getByText('did nothing: one-click trading is off').first()).toBeVisible();
  await keyboard.press('Shift+A');
  await expect(ladder.armed).toBeChecked();

  await keyboard.press('/');
  await keyboard.type('bs');
  await expect(desk.search).toHaveValue('bs');
  await keyboard.press('Escape');

  for (let repeat = 0; repeat < 3; repeat++) await keyboard.down('b');
  await keyboard.up('b');
  await keyboard.press('2');
  await keyboard.press('s');
  await expect.poll(() => desk.api.orders()).toEqual(['buy 1 at 999: working', 'sell 2 at 1001: working']);
  await keyboard.press('Shift+X');
  await expect
    .poll(() => desk.api.orders())
    .toEqual(['buy 1 at 999: cancelled', 'sell 2 at 1001: cancelled']);

  await ladder.grid.hover();
  await desk.page.mouse.wheel(0, 2000);
  await expect(ladder.away).toBeVisible();
  await keyboard.press('c');
  await expect(ladder.cell('999', 'Bid')).toBeVisible();
});

test('hotkeys buy, reverse, sell and flatten in a Cyrillic layout', async ({ desk, ladder, trader }) => {
  await trader.place('buy', '9', '999');
  await trader.place('sell', '9', '1001');
  const shift = { shift: true } as const;
  await pressInLayout(desk.page, 'KeyA', 'Ф', shift);
  for (const [code, key, position] of [
    ['KeyB', 'И', 'Long 1 at'],
    ['KeyR', 'К', 'Short 1 at'],
    ['KeyS', 'Ы', 'Short 2 at'],
    ['KeyF', 'А', 'No position'],
  ]) {
    await pressInLayout(desk.page, code, key, shift);
    await expect(ladder.region).toContainText(position);
  }
  await pressInLayout(desk.page, 'Digit7', '?', shift);
  await expect(desk.page.getByRole('dialog', { name: 'Hotkeys' })).toBeVisible();
});

test('the sheet changes a key, refuses a taken one, and keeps the change', async ({ desk, ladder }) => {
  const { keyboard } = desk.page;
  const sheet = desk.page.getByRole('dialog', { name: 'Hotkeys' });
  await ladder.armed.click();
  await desk.page.getByRole('button', { name: 'Hotkeys' }).click();
  await expect(sheet).toBeVisible();
  await keyboard.press('s');
  await sheet.getByRole('button', { name: 'Join the bid: B' }).click();
  await keyboard.press('s');
  await expect(sheet.getByRole('status')).toContainText('S is already “Join the ask”');
  await keyboard.press('j');
  await expect(sheet.getByRole('button', { name: 'Join the bid: J' })).toBeVisible();

  await desk.open();
  await expect(ladder.cell('999', 'Bid')).toBeVisible();
  await ladder.armed.click();
  await keyboard.press('b');
  await keyboard.press('2');
  await keyboard.press('j');
  await expect.poll(() => desk.api.orders()).toEqual(['buy 2 at 999: working']);
});
