import type { Locator } from '@playwright/test';
import { CONNECTED, Desk } from './pages/desk';
import { expect, test } from './support/fixtures';

/** Notes each text that an element shows from now on, so that a passing state cannot be missed. */
async function recordTexts(locator: Locator) {
  const texts = await locator.evaluateHandle((element) => {
    const seen = [];
    new MutationObserver(() => seen.push(element.textContent)).observe(element, {
      subtree: true,
      childList: true,
      characterData: true,
    });
    return seen;
  });
  return () => texts.evaluate((seen) => seen.splice(0).join('\n'));
}

test('seven tabs on SSE all stay live and can all order, with no locks', async ({ server, newDesk }) => {
  test.slow();
  const first = await newDesk(server);
  const context = first.page.context();
  // As on a plain-HTTP origin.
  await context.addInitScript(() => delete Navigator.prototype.locks);
  const ownStream = first.page.waitForRequest('**/api/v1/stream?*');
  await first.open({ transport: 'sse' });
  await ownStream;
  const tabs = [first];
  while (tabs.length < 7) {
    const tab = new Desk(await context.newPage(), server.url);
    await tab.open({ transport: 'sse' });
    tabs.push(tab);
  }

  for (const tab of tabs) await tab.ticket.place('Buy', '1', '100');
  for (const tab of tabs) {
    await expect.poll(() => tab.book.levels()).toEqual({ bids: [['100', '7']], asks: [] });
    await expect.poll(() => tab.orders.rows()).toHaveLength(7);
    await expect(tab.book.status).toHaveText('Live');
    await expect(tab.connection).toHaveText(CONNECTED.sse);
  }

  // The tab that started the worker is not needed to keep it going.
  await first.page.close();
  await tabs[1].ticket.place('Sell', '2', '110');
  await expect.poll(() => tabs[6].book.levels()).toEqual({ bids: [['100', '7']], asks: [['110', '2']] });
});

test('the desk recovers from each fault in Diagnostics, and reports them', async ({ desk }, testInfo) => {
  const { page } = desk;
  const reported = [];
  const commands = [];
  page.on('request', (request) => {
    if (request.url().endsWith('/commands')) commands.push(request.postDataJSON().id);
  });
  page.on('response', (response) => {
    if (response.url().endsWith('/reports') && response.ok())
      reported.push(...response.request().postDataJSON().events);
  });
  await desk.connection.getByRole('button').click();
  const panel = desk.panel('Diagnostics');
  await expect(panel.getByRole('group', { name: 'Messages' })).toContainText(/peak [1-9]/);

  const bookTexts = await recordTexts(desk.panel('Order book'));
  for (const name of ['Drop connection', 'Stall connection']) {
    await bookTexts();
    await panel.getByRole('button', { name }).click();
    await expect.poll(bookTexts).toContain('Stale');
    await expect(desk.book.status).toHaveText('Live');
  }

  const orderTexts = await recordTexts(desk.panel('Orders'));
  await panel.getByRole('button', { name: 'Lose next reply' }).click();
  await desk.ticket.place('Buy', '1', '100');
  await expect.poll(orderTexts).toContain('Outcome unknown');
  await expect.poll(() => desk.orders.rows()).toEqual([['Buy', '1', '100', 'Working']]);
  await expect.poll(() => desk.book.levels()).toEqual({ bids: [['100', '1']], asks: [] });
  expect(await desk.api.orders()).toEqual(['buy 1 at 100: working']);
  expect(new Set(commands).size).toBe(1);
  await page.screenshot({ path: testInfo.outputPath('diagnostics.png') });

  await page.evaluate(() => {
    dispatchEvent(new Event('pagehide'));
  });
  await expect
    .poll(() => reported)
    .toEqual(
      expect.arrayContaining([
        { kind: 'reconnect' },
        { kind: 'command', commandId: commands[0], ms: expect.any(Number) },
      ]),
    );
});
