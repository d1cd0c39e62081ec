import config from '../playwright.config';
import { CONNECTED, Desk } from './pages/desk';
import { expect, test, TRANSPORTS } from './support/fixtures';

const HOST = 'tickbook.test';
const { launchOptions } = config.use;

test.use({
  launchOptions: {
    ...launchOptions,
    args: [...launchOptions.args, `--host-resolver-rules=MAP ${HOST} 127.0.0.1`, '--no-proxy-server'],
  },
});

test('an origin that is not a secure context can trade over both transports', async ({ serve, newDesk }) => {
  const server = await serve({ config: { allowedHosts: [HOST] } });
  const { page } = await newDesk(server);
  const desk = new Desk(page, server.url.replace('127.0.0.1', HOST));
  const placed = [];

  for (const transport of TRANSPORTS) {
    await desk.open({ transport });
    expect(
      await page.evaluate(() => [isSecureContext, 'randomUUID' in crypto, 'locks' in navigator]),
    ).toEqual([false, false, false]);
    await expect(desk.connection).toHaveText(CONNECTED[transport]);

    const price = String(100 + placed.length);
    await desk.ticket.place('Buy', '1', price);
    placed.unshift(['Buy', '1', price, 'Working']);
    await expect.poll(() => desk.orders.rows()).toEqual(placed);
  }
});
