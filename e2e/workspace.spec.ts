import { expect, test } from './support/fixtures';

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

test('a layout that is exported to a file opens in another browser', async ({ desk, server, newDesk }) => {
  const { page, workspace } = desk;
  const dialog = await workspace.dialog('Workspace');
  await dialog.getByLabel('Layout name').fill('<b>Lean</b>');
  await page.keyboard.press('Enter');
  await page.keyboard.press('Escape');
  await workspace.close('Ladder');

  await workspace.dialog('Workspace');
  const download = page.waitForEvent('download');
  await dialog.getByRole('button', { name: 'Export <b>Lean</b>' }).click();

  const other = await newDesk(server);
  await other.open();
  const theirs = await other.workspace.dialog('Workspace');
  await expect(other.panel('Ladder')).toBeVisible();
  await theirs.locator('input[type=file]').setInputFiles(await (await download).path());
  await expect(other.panel('Ladder')).toBeHidden();
  await other.page.reload();
  await expect(other.workspace.tab('Chart')).toBeVisible();
  await expect(other.workspace.tab('Ladder')).toBeHidden();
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
