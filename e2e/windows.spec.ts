import config from '../playwright.config';
import { Desk } from './pages/desk';
import { expect, test } from './support/fixtures';

// On plain HTTP a page has no locks, which is the harder case.
const HOST = 'tickbook.test';
const { launchOptions } = config.use;
test.use({
  launchOptions: {
    ...launchOptions,
    args: [...launchOptions.args, `--host-resolver-rules=MAP ${HOST} 127.0.0.1`, '--no-proxy-server'],
  },
});

test('tabs keep their own layouts, lose no write, and ring an alert once', async ({
  serve,
  newDesk,
  newTrader,
}) => {
  const server = await serve({ config: { allowedHosts: [HOST] } });
  const origin = server.url.replace('127.0.0.1', HOST);
  const { page } = await newDesk(server);
  const desks = [new Desk(page, origin), new Desk(await page.context().newPage(), origin)];
  const [one, other] = desks;
  for (const desk of desks) await desk.open();

  await one.workspace.add('Diagnostics');
  await other.workspace.show('Watchlist');
  for (const desk of desks) await desk.page.reload();
  await one.workspace.show('Watchlist');
  await expect(one.panel('Diagnostics')).toBeVisible();
  await expect(other.panel('Watchlist')).toBeVisible();
  await expect(other.workspace.tab('Diagnostics')).toBeHidden();
  const saved = () =>
    page.evaluate(() =>
      Object.keys(localStorage)
        .filter((key) => key.includes('.layout.'))
        .sort(),
    );
  expect(await saved()).toEqual(['tickbook.layout.Default']);
  await other.workspace.add('Trades');
  await expect.poll(saved).toEqual(['tickbook.layout.Default', 'tickbook.layout.Default 2']);
  await other.workspace.show('Watchlist');

  const prices = Array.from({ length: 13 }, (_, index) => String(102 + index));
  const alerts = prices.map((price) => ({
    market: 'sim:BTC-USD',
    symbol: 'BTC-USD',
    price,
    direction: 'up',
    since: 0,
  }));
  await page.evaluate((value) => {
    const key = 'tickbook.alerts';
    localStorage.setItem(key, JSON.stringify({ version: 1, value }));
    dispatchEvent(new StorageEvent('storage', { key }));
  }, alerts);
  const listed = (desk) => desk.panel('Watchlist').getByRole('button', { name: /^Remove alert/ });
  for (const desk of desks) await expect(listed(desk)).toHaveCount(13);

  // Each removes six in one task, which starts at the same moment as the other's.
  const start = Date.now() + 500;
  await Promise.all(
    desks.map((desk, half) =>
      listed(desk).evaluateAll(
        (buttons, [start, half]) => {
          while (Date.now() < start);
          const theirs = buttons.filter(({ ariaLabel }) => !ariaLabel.endsWith('102'));
          for (const button of theirs.slice(half * 6, half * 6 + 6)) button.click();
        },
        [start, half],
      ),
    ),
  );
  for (const desk of desks) await expect(listed(desk)).toHaveCount(1);

  await (await newTrader(server)).place('sell', '1', '102');
  await (await newTrader(server)).place('buy', '1', '102');
  for (const desk of desks) await expect(desk.panel('Watchlist')).toContainText('Reached');
  const rings = (desk) => desk.page.getByRole('log', { name: 'Notices' }).getByText('Price alert').count();
  await expect.poll(() => page.evaluate(() => localStorage['tickbook.alerts'])).not.toContain('"due"');
  await expect.poll(async () => (await rings(one)) + (await rings(other))).toBe(1);
});

test('a panel’s own window follows its desk through reloads of both', async ({ desk, trader }) => {
  await trader.place('sell', '1', '100');
  const own = new Desk(await desk.workspace.openInWindow('Order book'), desk.origin);
  const market = (window) => window.page.getByRole('heading', { level: 1 });
  const goTo = async (window, symbol) => {
    await window.search.fill(symbol);
    await window.page.getByRole('option', { name: new RegExp(symbol) }).click();
  };

  await goTo(desk, 'ETH-USD');
  await expect(market(own)).toHaveText('ETH-USD');
  await expect(own.panel('Order ticket')).toBeHidden();
  await own.page.reload();
  await desk.open();
  await expect(market(own)).toHaveText('BTC-USD');
  await own.book.price('100.00').click();
  await expect(desk.ticket.price).toHaveValue(/^100/);

  await own.page.getByRole('button', { name: 'Pin to BTC-USD' }).click();
  await goTo(desk, 'ETH-USD');
  await expect(market(desk)).toHaveText('ETH-USD');
  await own.page.reload();
  await expect(own.page.getByText('Pinned to sim:BTC-USD')).toBeVisible();
  await own.page.getByRole('button', { name: 'Link to the desk' }).click();
  await expect(market(own)).toHaveText('ETH-USD');

  await goTo(own, 'BTC-USD');
  await expect(market(desk)).toHaveText('BTC-USD');

  await desk.page.getByRole('button', { name: /^Sample/ }).click();
  await expect(own.page.getByText('Not linked: the desk is playing a recording')).toBeVisible({
    timeout: 30_000,
  });
  await desk.page.getByRole('link', { name: 'Back to markets' }).click();
  await expect(own.page.getByText('Linked to the desk’s market')).toBeVisible();

  await desk.page.close();
  await expect(own.page.getByText('Not linked')).toBeVisible();
});
