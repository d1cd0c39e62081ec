import { NETWORK_ERRORS } from './support/console-watch';
import { expect, SMOKE, test } from './support/fixtures';

const COMMANDS = '**/api/v1/commands';

test('a dropped reply and a reload leave exactly one order', SMOKE, async ({ desk, consoleWatch }) => {
  consoleWatch.allow(NETWORK_ERRORS);
  const { page } = desk;
  const sent = [];
  page.on('request', (request) => request.url().endsWith('/commands') && sent.push(request.postDataJSON()));
  // The account stream would tell the page about the order, so that is cut off too.
  let connected = false;
  await page.routeWebSocket('**/ws', (socket) => {
    socket.connectToServer().onMessage((message) => {
      if (connected || sent.length === 0 || !String(message).includes('"account"')) socket.send(message);
    });
  });
  await page.route(COMMANDS, async (route) => {
    if (connected) return route.continue();
    await route.fetch();
    await route.abort('connectionreset');
  });
  await desk.open({ transport: 'ws' });

  await desk.ticket.place('Buy', '0.5', '100');
  await expect(desk.orders.queue).toHaveText([/Outcome unknown/]);
  expect(await desk.orders.rows()).toEqual([]);
  expect(await desk.api.orders()).toEqual(['buy 0.5 at 100: working']);

  await page.reload();
  await expect(desk.orders.queue).toHaveText([/Outcome unknown/]);
  const attempts = sent.length;
  await expect.poll(() => sent.length).toBeGreaterThan(attempts);

  connected = true;
  await page.reload();
  await expect.poll(() => desk.orders.rows()).toEqual([['Buy', '0.5', '100', 'Working']]);
  await expect(desk.orders.queue).toHaveCount(0);
  expect(await desk.api.orders()).toEqual(['buy 0.5 at 100: working']);
  expect(new Set(sent.map((command) => JSON.stringify(command))).size).toBe(1);
});

test(
  'orders that never reached the server are sent in turn after a reload',
  SMOKE,
  async ({ desk, consoleWatch }) => {
    consoleWatch.allow(NETWORK_ERRORS);
    let connected = false;
    await desk.page.route(COMMANDS, (route) =>
      connected ? route.continue() : route.abort('connectionreset'),
    );
    await desk.ticket.place('Buy', '1', '100');
    await desk.ticket.place('Buy', '2', '99');
    await expect(desk.orders.queue).toHaveText([/Queued.*at 99/, /Outcome unknown.*at 100/]);

    await desk.page.reload();
    await expect(desk.orders.queue).toHaveCount(2);
    expect(await desk.api.orders()).toEqual([]);
    connected = true;
    await expect(desk.orders.queue).toHaveCount(0);
    expect(await desk.api.orders()).toEqual(['buy 1 at 100: working', 'buy 2 at 99: working']);
  },
);

test('a double click sends one order', async ({ desk }) => {
  await desk.ticket.fill('Buy', '1', '100');
  await desk.ticket.submit.dblclick();
  // Commands go in turn, so once this one has arrived, a duplicate would have too.
  await desk.ticket.place('Buy', '2', '99');

  await expect.poll(() => desk.api.orders()).toContain('buy 2 at 99: working');
  expect(await desk.api.orders()).toEqual(['buy 1 at 100: working', 'buy 2 at 99: working']);
});
