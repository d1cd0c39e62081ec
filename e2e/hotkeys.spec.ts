import { expect, test } from './support/fixtures';

/** The desk, on a book to trade with, and ways to hold a position and to see a key act. */
async function withBook({ desk, trader }) {
  await trader.place('sell', '50', '101');
  await trader.place('buy', '50', '100');
  const { keyboard } = desk.page;
  const notices = desk.page.getByRole('log', { name: 'Notices' });
  const held = async () => (await desk.api.get('/account')).positions[0]?.size;
  const sizes = desk.panel('Ladder').getByRole('group', { name: 'Quick size' }).getByRole('button');
  // The presets follow the market's first price.
  await expect(sizes.first()).toHaveText('1');
  return {
    keyboard,
    notices,
    held,
    async flattens() {
      await desk.api.place('buy', '1', '101');
      await keyboard.press('Shift+F');
      await expect.poll(held).toBe('0');
    },
    async picksSize(digit) {
      await keyboard.press(String(digit));
      await expect(sizes.nth(digit - 1)).toHaveAttribute('aria-pressed', 'true');
    },
  };
}

test('hotkeys act after a choice in any dropdown or other control, and change none', async ({
  desk,
  trader,
}) => {
  const { keyboard, flattens, picksSize } = await withBook({ desk, trader });
  const selects = await desk.page.locator('select:visible:enabled').elementHandles();
  expect(selects.length).toBeGreaterThan(2);
  for (const select of selects) {
    await select.focus();
    const before = await select.inputValue();
    await picksSize(1);
    await picksSize(2);
    await flattens();
    expect(await select.inputValue()).toBe(before);
  }

  const duration = desk.ticket.region.getByRole('combobox', { name: 'Time in force' });
  await duration.click();
  await keyboard.press('ArrowDown');
  await keyboard.press('Enter');
  await expect(duration).toHaveValue('GTT');
  await flattens();
  const expiry = desk.ticket.region.getByLabel('Expiry');
  await expiry.fill('15m');
  await flattens();
  await expect(expiry).toHaveValue('15m');
  await duration.focus();
  await keyboard.press('ArrowUp');
  await expect(duration).toHaveValue('GTC');

  for (const control of [
    desk.ticket.region.getByRole('checkbox').first(),
    desk.ticket.region.getByRole('radio', { name: 'Sell' }),
    desk.page.getByRole('tab', { name: 'Heatmap' }),
  ]) {
    await control.click();
    await flattens();
  }
});

test('Enter and Escape leave a field, and no hotkey lands in a number', async ({ desk, trader }) => {
  const { keyboard, notices, held, flattens, picksSize } = await withBook({ desk, trader });
  const { size, price } = desk.ticket;
  await desk.ticket.fill('Buy', '2', '101');
  await keyboard.press('Enter');
  await picksSize(2);
  await expect.poll(held).toBe('2');
  await flattens();
  await expect(size).toHaveValue('2');

  await size.press('End');
  await flattens();
  await keyboard.press('Shift+B');
  await expect(notices).toContainText('“Buy at market” did nothing: you are typing in a field');
  await keyboard.type('.5');
  await expect(size).toHaveValue('2.5');
  await keyboard.press('Shift+B');
  await expect(size).toHaveValue('2.5B');
  await keyboard.press('Backspace');
  await keyboard.press('Escape');
  await picksSize(1);

  // Enter stays in a field that it finds wanting, and comes back from a confirmation to the desk.
  await price.fill('1.2.3');
  await keyboard.press('Enter');
  await keyboard.type('4');
  await expect(price).toHaveValue('1.2.34');
  await price.fill('50');
  await keyboard.press('Enter');
  await desk.page.getByRole('button', { name: 'Send order' }).click();
  await expect(desk.page.getByRole('dialog')).toBeHidden();
  await picksSize(2);
  await expect(price).toHaveValue('50');
});
