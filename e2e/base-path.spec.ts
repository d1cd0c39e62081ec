import { readFileSync } from 'node:fs';
import { startExampleNginx } from '../drills/real/support/nginx';
import { needProgram, Skipped } from '../src/testing/programs';
import { BOOK_HEADER, csv, row } from '../src/worker/replay/testing/invented-market';
import { CONNECTED } from './pages/desk';
import { ReplayBar } from './pages/replay-bar';
import { MARKET } from './support/api';
import { expect, test as base, TRANSPORTS } from './support/fixtures';

const CONFIG = JSON.parse(readFileSync(new URL('../deploy/tickbook.json', import.meta.url), 'utf8'));
const RECORDING = csv(BOOK_HEADER, [row(0, 'true,bid,99.5,5'), row(0, 'true,ask,100.5,4')]);

/** Changes to the example. */
const PROXIES = {
  keeps: (site: string) => site,
  strips: (site: string) => site.replaceAll('proxy_pass ', 'rewrite ^/desk(/.*)$ $1 break; proxy_pass '),
};

const test = base.extend<{ behindNginx: (edit: (site: string) => string) => Promise<string> }>({
  behindNginx: async ({ serve, keep }, use) => {
    await use(async (edit) => {
      const program = findNginx();
      const server = await serve({ flags: { 'base-path': '/desk' }, config: CONFIG });
      return keep(await startExampleNginx(program, server.url, edit)).url;
    });
  },
});

function findNginx() {
  try {
    return needProgram('nginx', 'nginx-light');
  } catch (error) {
    test.skip(error instanceof Skipped, String(error));
    throw error;
  }
}

for (const [manner, edit] of Object.entries(PROXIES)) {
  test(`the desk works at /desk behind the nginx example, when it ${manner} the prefix`, async ({
    behindNginx,
    newDesk,
  }) => {
    const origin = await behindNginx(edit);
    const desk = await newDesk({ url: `${origin}/desk` });
    const { page } = desk;
    const paths: string[] = [];
    page.context().on('request', (request) => paths.push(new URL(request.url()).pathname));

    await page.goto(`${origin}/desk`);
    await expect(page).toHaveURL(`${origin}/desk/trade/${MARKET}`);

    const bids = [];
    for (const transport of TRANSPORTS) {
      await desk.open({ transport });
      bids.unshift([String(100 + bids.length), '1']);
      await desk.ticket.place('Buy', '1', bids[0][0]);
      await expect.poll(() => desk.book.levels()).toEqual({ bids, asks: [] });
      await expect(desk.connection).toHaveText(CONNECTED[transport]);
    }
    expect(await desk.api.orders()).toEqual(['buy 1 at 100: working', 'buy 1 at 101: working']);
    expect((await page.context().cookies()).map(({ path }) => path)).toEqual(['/desk']);

    await (await desk.workspace.openInWindow('Order book')).close();

    await new ReplayBar(page).drop({ name: 'book.csv', buffer: Buffer.from(RECORDING) });
    await expect.poll(() => desk.book.levels()).toEqual({ bids: [['99.5', '5']], asks: [['100.5', '4']] });
    expect(paths.filter((path) => !path.startsWith('/desk'))).toEqual([]);

    const status = async (path: string, host = 'desk.example.com') =>
      (await page.request.get(`${origin}/desk${path}`, { headers: { host } })).status();
    expect(await status('/api/v1/info')).toBe(200);
    expect(await status('/api/v1/info', 'other.example.com')).toBe(403);
    expect(await status('/metrics')).toBe(403);
  });
}
