import { expect, test } from './support/fixtures';

test('on a laptop, the preview and the button stay in view and cover no field', async ({ desk }) => {
  const { ticket } = desk;
  await desk.page.setViewportSize({ width: 1366, height: 768 });
  await ticket.fill('Buy', '2', '100');
  await ticket.region.getByText('More options').click();
  await ticket.region.getByRole('combobox', { name: 'Bracket' }).selectOption('Wide');

  const preview = ['Cost', 'Gain after fees', 'Loss after fees'].map((name) =>
    ticket.region.getByText(name, { exact: true }),
  );
  for (const name of ['Iceberg', 'Stop loss', 'Take profit', 'Size', 'Price']) {
    await ticket.field(name).click();
    for (const part of [ticket.field(name), ticket.submit, ...preview])
      await expect(part).toBeInViewport({ ratio: 0.9 });
  }

  await desk.page.keyboard.press('Shift+ArrowUp');
  await desk.page.keyboard.press('Enter');
  await expect.poll(() => desk.orders.rows(['Size', 'Price'])).toEqual([['2', '100.1']]);
});
