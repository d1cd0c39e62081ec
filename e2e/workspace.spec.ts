import { readFileSync } from 'node:fs';
import { BookPanel } from './pages/book-panel';
import { expect, test } from './support/fixtures';

const layoutFile = (text: string) => ({
  name: 'mine.json',
  mimeType: 'application/json',
  buffer: Buffer.from(text),
});

test('the default layout shows the desk, and ten levels a side on a small laptop', async ({
  serve,
  newDesk,
}) => {
  const desk = await newDesk(await serve({ flags: { 'sim-rate': 100 } }));
  await desk.page.setViewportSize({ width: 1440, height: 900 });
  await desk.open();
  for (const name of ['Order book', 'Ladder', 'Chart', 'Trades', 'Order ticket', 'Orders', 'Positions'])
    await expect(desk.panel(name)).toBeInViewport({ ratio: 0.99 });
  await expect(desk.panel('Heatmap')).toBeHidden();
  await desk.workspace.show('Heatmap');
  await expect(desk.panel('Chart')).toBeHidden();

  await desk.page.setViewportSize({ width: 1280, height: 720 });
  await expect(desk.orders.region).toBeInViewport({ ratio: 0.99 });
  for (const side of ['Bids', 'Asks'] as const)
    await expect(desk.book.side(side).getByRole('button').nth(9)).toBeInViewport({ ratio: 0.9 });
  await expect(desk.page.getByRole('button', { name: 'Settings', exact: true })).toBeInViewport({ ratio: 1 });
});

test('the book and the ticket work before the dock has loaded, and a phone never loads it', async ({
  server,
  trader,
  newDesk,
}) => {
  await trader.place('sell', '1', '100');
  const [desk, phone] = [await newDesk(server), await newDesk(server)];
  const held = [];
  for (const { page } of [desk, phone])
    await page.route('**/*.js', async (route) => {
      const response = await route.fetch();
      if ((await response.text()).includes('dv-dockview')) held.push(() => route.fulfill({ response }));
      else await route.fulfill({ response });
    });

  await phone.page.setViewportSize({ width: 390, height: 844 });
  await phone.page.goto(`${server.url}/`);
  await phone.workspace.tab('Charts').click();
  await expect(phone.panel('Chart')).toBeVisible();
  expect(held).toEqual([]);

  await desk.openEssentials();
  await desk.book.price('100.00').click();
  await desk.ticket.size.fill('0.5');
  await expect.poll(() => held.length).toBe(1);
  await held[0]();
  await expect(desk.workspace.tab('Order book')).toBeVisible();
  await expect(desk.ticket.size).toBeFocused();
  await expect(desk.ticket.price).toHaveValue(/^100/);
});

test('a pinned panel keeps its market while linked ones follow the page', async ({ desk, trader }) => {
  await trader.place('buy', '1', '100');
  await trader.place('sell', '2', '3000', { market: 'sim:ETH-USD' });
  const bitcoin = { bids: [['100', '1']], asks: [] };
  const ether = { bids: [], asks: [['3000', '2']] };
  const second = new BookPanel(desk.panel('Order book 2'));

  await desk.workspace.add('Order book', 'Right of', 'Chart');
  await desk.workspace.pin('Order book 2', 'ETH-USD');
  await expect(desk.workspace.tab('Order book 2 · sim:ETH-USD')).toBeVisible();
  await expect.poll(() => second.levels()).toEqual(ether);
  await expect.poll(() => desk.book.levels()).toEqual(bitcoin);

  await desk.workspace.pin('Order book 2', 'BTC-USD');
  await desk.search.fill('eth');
  await desk.search.press('Enter');
  await expect.poll(() => desk.book.levels()).toEqual(ether);
  await desk.page.reload();
  await expect.poll(() => second.levels()).toEqual(bitcoin);

  const options = await desk.workspace.dialog('Arrange Order book 2');
  await options.getByRole('button', { name: 'Link to the page' }).click();
  await expect.poll(() => second.levels()).toEqual(ether);
});

test('panels are dragged and resized, keeping what was typed in them', async ({ desk }) => {
  const { page, workspace, ticket } = desk;
  await ticket.size.fill('0.25');
  await workspace.tab('Order ticket').hover();
  const chart = await desk.panel('Chart').boundingBox();
  await page.mouse.down();
  await page.mouse.move(chart.x + 40, chart.y + chart.height / 2, { steps: 8 });
  await page.mouse.up();
  await expect.poll(async () => (await ticket.region.boundingBox()).x).toBeLessThan(10);
  await expect(ticket.size).toHaveValue('0.25');

  const before = await desk.orders.region.boundingBox();
  await page.mouse.move(before.x + 100, before.y - 2);
  await page.mouse.down();
  await page.mouse.move(before.x + 100, before.y - 102, { steps: 4 });
  await page.mouse.up();
  const growth = async () => (await desk.orders.region.boundingBox()).height - before.height;
  await expect.poll(growth).toBeCloseTo(100, -1);
  await page.reload();
  await expect(workspace.tab('Orders')).toBeVisible();
  await expect.poll(growth).toBeCloseTo(100, -1);
});

test('the keyboard chooses, resizes, moves and closes panels, and the active one is outlined', async ({
  desk,
}) => {
  const { page, workspace } = desk;
  const outlined = () =>
    page
      .getByRole('region')
      .evaluateAll((regions) =>
        regions
          .filter(
            (region) =>
              getComputedStyle(region.closest('tb-panel-host') ?? region, '::before').content !== 'none',
          )
          .map((region) => region.ariaLabel),
      );
  await workspace.tab('Trades').press('ArrowRight');
  await page.keyboard.press('Enter');
  await expect.poll(outlined).toEqual(['Watchlist']);
  await desk.ticket.size.focus();
  await expect.poll(outlined).toEqual(['Order ticket']);

  const before = await desk.book.region.boundingBox();
  await page.getByRole('button', { name: 'Arrange Order book' }).press('Enter');
  await page.getByRole('button', { name: 'Wider' }).press('Enter');
  await expect
    .poll(async () => (await desk.book.region.boundingBox()).width)
    .toBeGreaterThan(before.width + 20);
  await page.getByRole('dialog').getByLabel('Place').press('b');
  await page.getByRole('dialog').getByLabel('Neighbour').press('p');
  await page.getByRole('button', { name: 'Move', exact: true }).press('Enter');
  await expect.poll(async () => (await desk.book.region.boundingBox()).y).toBeGreaterThan(800);
  await expect(page.getByRole('button', { name: 'Arrange Order book' })).toBeFocused();

  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Close panel' }).press('Enter');
  await expect(desk.book.region).toBeHidden();
  await expect(page.getByRole('tab', { selected: true }).and(page.locator(':focus'))).toBeVisible();
});

test('layouts are named, exported and imported, and a bad file changes nothing', async ({
  desk,
  server,
  newDesk,
}) => {
  const { page, workspace } = desk;
  const dialog = await workspace.dialog('Workspace');
  await dialog.getByLabel('Layout name').fill('<b>Lean</b>');
  await page.keyboard.press('Enter');
  await page.keyboard.press('Escape');
  await workspace.close('Ladder');

  await workspace.dialog('Workspace');
  const download = page.waitForEvent('download');
  await dialog.getByRole('button', { name: 'Export <b>Lean</b>' }).click();
  const exported = readFileSync(await (await download).path(), 'utf8');
  await dialog.getByRole('button', { name: 'Default', exact: true }).click();
  await expect(desk.panel('Ladder')).toBeVisible();

  const other = await newDesk(server);
  await other.open();
  const theirs = await other.workspace.dialog('Workspace');
  const picker = theirs.locator('input[type=file]');
  await picker.setInputFiles(layoutFile(exported.slice(0, 100)));
  await expect(theirs.getByRole('alert')).toHaveText('mine.json was not imported. It is not valid JSON.');
  await picker.setInputFiles(layoutFile(' '.repeat(300_000)));
  await expect(theirs.getByRole('alert')).toContainText('larger than 200 kB');
  await expect(other.panel('Ladder')).toBeVisible();
  await picker.setInputFiles(layoutFile(exported));
  await expect(other.panel('Ladder')).toBeHidden();
  await other.page.reload();
  await expect(other.workspace.tab('Chart')).toBeVisible();
  await expect(other.workspace.tab('Ladder')).toBeHidden();
});

test('a damaged layout falls back with a message, and is not overwritten', async ({ desk }) => {
  const damaged = '{"format":"tickbook-layout","version":1,"name":"Default","panels":[],"root":7}';
  await desk.page.evaluate((text) => localStorage.setItem('tickbook.layout.Default', text), damaged);
  await desk.page.reload();
  await expect(
    desk.page.getByText('The layout “Default” could not be opened. Its arrangement is damaged.'),
  ).toBeVisible();
  await desk.workspace.close('Ladder');

  await desk.page.reload();
  await expect(desk.workspace.tab('Chart')).toBeVisible();
  await expect(desk.workspace.tab('Ladder')).toBeHidden();
  expect(await desk.page.evaluate(() => localStorage.getItem('tickbook.layout.Default'))).toBe(damaged);
});

test('a phone can place an order and cancel it', async ({ server, trader, newDesk }) => {
  await trader.place('buy', '1', '100');
  const desk = await newDesk(server);
  await desk.page.setViewportSize({ width: 390, height: 844 });
  await desk.page.goto(`${server.url}/`);
  await desk.book.price('100.00').click();
  await desk.ticket.size.fill('0.5');
  for (const control of [desk.ticket.submit, desk.connection, desk.page.getByText('Practice money')])
    await expect(control).toBeInViewport({ ratio: 1 });
  await desk.ticket.submit.click();
  await expect.poll(() => desk.api.orders()).toEqual(['buy 0.5 at 100: working']);

  await desk.workspace.tab('Account').click();
  const cancel = desk.orders.region.getByRole('table').getByRole('button', { name: /^Cancel/ });
  await expect(cancel).toBeInViewport();
  await cancel.click();
  await expect.poll(() => desk.api.orders()).toEqual(['buy 0.5 at 100: cancelled']);
  expect(await desk.page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});
