import { readFileSync } from 'node:fs';
import { startCluster } from '../drills/real/support/cluster';
import { Rig } from '../drills/real/support/rig';
import { startMock, venuesConfig } from '../src/server/venues/testing/mocks';
import { Skipped } from '../src/testing/programs';
import type { Desk } from './pages/desk';
import { NETWORK_ERRORS } from './support/console-watch';
import { expect, test } from './support/fixtures';

const BASE = '币安人生';
const MARKET = `binance:${BASE}-USDT`;

const rig = new Rig(true);
test.afterAll(() => rig.close());

async function startBinance() {
  const mock = await startMock('binance');
  mock.list(BASE);
  return mock;
}

async function buy(desk: Desk, position: string) {
  await expect(desk.book.status).toHaveText('Live');
  await desk.ticket.place('Buy', '0.5');
  await expect.poll(() => desk.positions()).toEqual([[MARKET, position, '101']]);
}

async function download(desk: Desk, button: string | RegExp) {
  const downloading = desk.page.waitForEvent('download');
  await desk.page.getByRole('button', { name: button }).click();
  const file = await downloading;
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), 'utf8') };
}

test('a Chinese symbol is found, traded, saved and exported, and outlasts a restart', async ({
  serve,
  keep,
  newDesk,
  consoleWatch,
}) => {
  const mock = keep(await startBinance());
  const server = await serve({ config: { venues: venuesConfig({ binance: mock }) } });
  const desk = await newDesk(server);
  const { page, workspace } = desk;
  await desk.open();
  await desk.search.fill('人生');
  await page.getByRole('option', { name: BASE }).click();
  await expect(page).toHaveURL(encodeURI(`${server.url}/trade/${MARKET}`));
  await buy(desk, '0.5');

  await page.getByRole('button', { name: 'Record', exact: true }).click();
  await expect(page.getByRole('button', { name: /^Stop/ })).toHaveText(/[1-9]\d* kB/);
  const recording = await download(desk, /^Stop/);
  expect(recording.name).toMatch(`binance-${BASE}-USDT-`);
  expect(recording.text).toContain(`"symbol":"${BASE}USDT"`);
  await workspace.show('History');
  expect((await download(desk, 'Export CSV')).text).toContain(MARKET);

  const watchlist = await workspace.show('Watchlist');
  await watchlist.getByRole('button', { name: `Watch ${BASE}-USDT` }).click();
  await page.getByRole('button', { name: 'Arrange Order book' }).click();
  await page.getByRole('button', { name: `Pin to ${BASE}-USDT` }).click();

  consoleWatch.allow(NETWORK_ERRORS);
  await server.kill();
  await server.start();
  await page.reload();
  await expect(page).toHaveTitle(new RegExp(`^${BASE}-USDT [\\d.]+ · Tickbook$`));
  await expect.poll(() => desk.positions()).toEqual([[MARKET, '0.5', '101']]);
  await page.goto(`${server.url}/trade/sim:BTC-USD?transport=sse`);
  await expect(watchlist).toContainText(`${BASE}-USDT`);
  await expect(page.getByRole('region', { name: /^Order book/ })).toContainText(
    new RegExp(`Live.*Size \\(${BASE}\\)`),
  );
});

test('a Chinese symbol is watched and traded through a cluster, and through its next leader', async ({
  keep,
  newDesk,
  consoleWatch,
}) => {
  test.slow();
  const mock = keep(await startBinance());
  const config = { venues: venuesConfig({ binance: mock }) };
  const { nodes, leader } = await startCluster(rig, 2, config).catch((error) => {
    test.skip(error instanceof Skipped, error.message);
    throw error;
  });
  const first = await leader();
  const desk = await newDesk(nodes.find((node) => node !== first));
  await desk.open({ market: MARKET });
  await buy(desk, '0.5');

  consoleWatch.allow(NETWORK_ERRORS);
  consoleWatch.allow(/status of 503/);
  await first.kill();
  mock.change(BASE, { bids: '100:7' });
  await expect.poll(async () => (await desk.book.levels()).bids).toEqual([['100', '7']]);
  await buy(desk, '1');
});
