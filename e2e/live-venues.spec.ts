import { startMock, venuesConfig } from '../src/server/venues/testing/mocks';
import { ChartPanel } from './pages/chart-panel';
import { expect, test as base } from './support/fixtures';

/** `venue(id)` starts a mock of that venue, and a server that knows no other, with a user who has not come yet. */
const test = base.extend({
  venue: async ({ serve, keep, newDesk }, use) => {
    await use(async (id) => {
      const mock = keep(await startMock(id));
      // Long enough for a first visitor's page to connect again once it has its session.
      const server = await serve({ config: { venues: venuesConfig({ [id]: mock }), venueLingerMs: 3000 } });
      return { mock, server, desk: await newDesk(server) };
    });
  },
});

for (const [id, symbol, method] of [
  ['kraken', 'BTC-USD', 'Checksum'],
  ['coinbase', 'BTC-USD', 'Sequence'],
  ['binance', 'BTC-USDT', 'Sequence'],
]) {
  test(`search finds a ${id} market, whose book is verified and recovers from a gap`, async ({ venue }) => {
    const { mock, desk } = await venue(id);
    const checks = desk.book.region.getByRole('group', { name: 'Checks' });
    await desk.open();
    expect([mock.requests, mock.handshakes]).toEqual([[], 0]);

    await desk.search.fill(`${id} btc`);
    await desk.page.getByRole('option', { name: new RegExp(id, 'i') }).click();
    await expect(desk.page).toHaveURL(new RegExp(`/trade/${id}:${symbol}$`));
    await expect.poll(() => desk.book.levels()).toEqual({ bids: [['100', '1']], asks: [['101', '2']] });
    await expect(desk.book.status).toHaveText('Live');
    await expect(checks).toContainText(new RegExp(`${method} verified.*0 resyncs`));

    mock.lose(() => mock.change('BTC', { bids: '99:5' }));
    mock.change('BTC', { bids: '100:0' });
    await expect(checks).toContainText('1 resync');
    await expect(desk.book.status).toHaveText('Live');
    await expect.poll(() => desk.book.levels()).toEqual({ bids: [['99', '5']], asks: [['101', '2']] });
  });
}

test('a regional block is explained once, and local markets keep working', async ({ venue }) => {
  const { mock, desk } = await venue('binance');
  mock.block(451);
  await desk.open();
  await desk.search.pressSequentially('btc');
  await expect(desk.page.getByText(/Binance is not available in this server's region/)).toBeVisible();
  await desk.search.press('Escape');

  await desk.ticket.place('Buy', '1', '100');
  await expect.poll(() => desk.book.levels()).toEqual({ bids: [['100', '1']], asks: [] });
  expect([mock.requests.length, mock.handshakes]).toEqual([1, 0]);
});

test('a book whose socket is refused says why, and is never live', async ({ venue }) => {
  const { mock, desk } = await venue('binance');
  mock.socketFault = { status: 451 };
  await desk.open({ market: 'binance:BTC-USDT' });
  await expect(desk.book.region).toContainText('HTTP 451');
  await desk.finishLoading();
  await expect(desk.book.status).not.toHaveText('Live');
  expect(mock.handshakes).toBe(1);
});

test('viewers share one upstream connection, which closes after the last has left', async ({
  venue,
  newDesk,
}) => {
  const { mock, server, desk } = await venue('kraken');
  const other = await newDesk(server);
  for (const viewer of [desk, other]) {
    await viewer.open({ market: 'kraken:BTC-USD' });
    await expect(viewer.book.status).toHaveText('Live');
  }
  await desk.page.close();
  mock.change('BTC', { bids: '100:4' });
  await expect.poll(async () => (await other.book.levels()).bids).toEqual([['100', '4']]);
  expect([mock.handshakes, mock.clients.size]).toEqual([1, 1]);

  await other.page.close();
  await expect.poll(() => mock.clients.size).toBe(0);
});

test("a phone's top bar opens to show the figures that it has no room for", async ({ venue }) => {
  const { desk } = await venue('kraken');
  await desk.open({ market: 'kraken:BTC-USD' });
  await desk.page.setViewportSize({ width: 390, height: 760 });
  const low = desk.page.getByRole('banner').getByText('80.0');
  await expect(low).toBeAttached();
  await expect(low).not.toBeInViewport();
  await desk.page.getByRole('button', { name: 'All figures' }).click();
  await expect(low).toBeInViewport({ ratio: 1 });
});

for (const id of ['kraken', 'coinbase', 'binance']) {
  test(`a thin ${id} market has its chart over long gaps, and the venue's day`, async ({ venue }) => {
    const { mock, desk } = await venue(id);
    const hoursAgo = (hours) => Date.now() - hours * 3_600_000;
    const lately = Array.from({ length: 400 }, (_, minute) => hoursAgo(26) + minute * 60_000);
    const first = hoursAgo(40 * 24);
    mock.markets.get('BTC').pastTrades = [first, ...lately];
    await desk.open({ market: `${id}:BTC-${mock.quote}` });
    await expect(desk.page.getByRole('banner')).toContainText(
      /24h change\s*\+10\.00%.*24h high\s*120\.0\s*24h low\s*80\.0/,
    );
    const chart = new ChartPanel(desk.panel('Chart'));
    await expect(chart.legend).toContainText('C 102.0');

    const day = await desk.page.evaluate((time) => new Date(time).getDate(), first);
    await expect(async () => {
      await chart.plot.press('Home');
      await expect(chart.region.locator('tb-chart-view > [aria-live]')).toContainText(
        new RegExp(`^\\D*${day}\\b`),
        { timeout: 500 },
      );
    }).toPass();
  });
}
