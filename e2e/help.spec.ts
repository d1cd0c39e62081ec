import { expect, test } from './support/fixtures';

test('help leads to the guide and to the sample replay, under a base path', async ({ serve, newDesk }) => {
  const server = await serve({ flags: { 'base-path': '/desk' } });
  const desk = await newDesk({ url: `${server.url}/desk` });
  const { page } = desk;
  await desk.open({ market: 'sim:ETH-USD' });

  await page.getByRole('button', { name: 'Help' }).click();
  const opened = page.context().waitForEvent('page');
  await page.getByRole('link', { name: /guide/ }).click();
  const guide = await opened;
  await guide.getByRole('navigation').getByRole('link', { name: 'The workspace' }).click();
  await expect(guide).toHaveURL(`${server.url}/desk/manual/guide/workspace.html`);
  await expect(guide.getByRole('main').getByRole('img').first()).not.toHaveJSProperty('naturalWidth', 0);
  await expect(guide.locator('html')).toHaveAttribute('data-theme', 'dark');
  await expect(guide.locator('body')).toHaveCSS('display', 'grid');
  await guide.close();

  await page.getByRole('button', { name: 'Help' }).click();
  await page.getByRole('button', { name: /^Sample replay/ }).click();
  await expect(page.getByRole('banner')).toContainText('Simulated replay', { timeout: 60_000 });
  await expect(page).toHaveTitle(/^BTC-USD \(replay\) 6\d,\d{3}\.\d\d/);
  await expect.poll(async () => (await desk.book.levels()).bids.length).toBeGreaterThan(5);

  await page.getByRole('link', { name: 'Back to markets' }).click();
  await expect(page).toHaveURL(`${server.url}/desk/trade/sim:ETH-USD`);
});
