import { Dec } from '../src/domain/decimal';
import type { Desk } from './pages/desk';
import { DEFAULT_PANELS } from './pages/workspace';
import type { Api } from './support/api';
import { expect, LONG, test } from './support/fixtures';
import { textFaults } from './support/text-faults';

const WINDOWS = [
  { width: 390, height: 844 },
  { width: 1024, height: 768 },
  { width: 1280, height: 720 },
  { width: 1366, height: 768 },
  { width: 1920, height: 1080 },
];

/** The longest price and sizes, the most digits each side of the point, and the shortest price. */
const MARKETS = [
  { symbol: 'PEPE-USD', tickSize: '0.000000001', lotSize: '1', price: '0.000009364', size: '1906094199' },
  { symbol: 'BTC-USD', tickSize: '0.01', lotSize: '0.00000001', price: '165000.01', size: '0.21345678' },
  { symbol: 'X-EUR', tickSize: '1', lotSize: '1', price: '50', size: '3' },
];

/** Fills a book, and leaves the user with a position, its exits, and orders that wait close together. */
async function setScene(user: Api, other: Api, { symbol, tickSize, price, size }: (typeof MARKETS)[number]) {
  const market = `sim:${symbol}`;
  const ticks = (count: number) => Dec.parse(tickSize).times(Dec.of(count));
  const at = (count: number) => Dec.parse(price).plus(ticks(count)).toString();
  for (let level = 1; level <= 6; level++) {
    await other.place('buy', size, at(-level), { market });
    await other.place('sell', size, at(level), { market });
  }
  const bracket = { takeProfitOffset: ticks(4).toString(), stopLossOffset: ticks(5).toString() };
  await user.place('buy', size, at(1), { market, bracket });
  await user.place('buy', size, at(-1), { market });
  await user.place('buy', size, at(3), { market, orderType: 'stopLimit', stopPrice: at(2) });
}

/** Brings each panel, and each tab within one, to the front in turn. */
async function lookEverywhere({ page }: Desk, look: (place: string) => Promise<void>) {
  const screens = await page.getByRole('tablist', { name: 'Screens' }).getByRole('tab').all();
  for (const screen of screens.length > 0 ? screens : [undefined]) {
    await screen?.click();
    await look((await screen?.textContent()) ?? 'the desk');
    const seen = new Set<string>();
    const behind = page.locator(
      '[role=tablist]:not([aria-label=Screens]) [role=tab][aria-selected=false]:visible',
    );
    for (;;) {
      // A panel's own tabs come first, before it goes behind the next.
      const tabs = await behind.evaluateAll((all) =>
        all.map((tab, index) => {
          const panel = tab.closest('[role=region]')?.ariaLabel;
          return {
            index,
            panel,
            name: `${panel ?? ''} ${tab.textContent.trim()}`,
            inert: !!tab.closest('[inert]'),
          };
        }),
      );
      const unseen = tabs.filter(({ name, inert }) => !inert && !seen.has(name));
      const next = unseen.find(({ panel }) => panel) ?? unseen[0];
      if (!next) break;
      seen.add(next.name);
      await behind.nth(next.index).click();
      await look(next.name);
    }
  }
}

for (const [index, viewport] of WINDOWS.entries()) {
  test(
    `no text is cut or covered at ${viewport.width} pixels`,
    LONG,
    async ({ serve, newDesk, newTrader }) => {
      const markets = MARKETS.map(({ symbol, tickSize, lotSize }) => ({ symbol, tickSize, lotSize }));
      const server = await serve({ config: { markets } });
      const [desk, other] = [await newDesk(server), await newTrader(server)];
      const { page } = desk;
      await page.setViewportSize(viewport);
      await desk.api.post('/sessions', {});
      for (const market of MARKETS) await setScene(desk.api, other, market);
      if (index % 2 === 1)
        await page.addInitScript(() =>
          localStorage.setItem('tickbook.locale', '{"version":1,"value":"de-DE"}'),
        );

      const panels = new Set<string>();
      for (const { symbol } of MARKETS) {
        await page.goto(`${server.url}/trade/sim:${symbol}`);
        await expect(desk.book.status).toHaveText('Live');
        await expect(page.getByRole('tab').first()).toBeVisible();
        await lookEverywhere(desk, async (place) => {
          await expect(page.getByText(/^Loading/).filter({ visible: true })).toHaveCount(0);
          await expect(page.locator('tb-panel-host:not([inert]) > tb-placeholder')).toHaveCount(0);
          // A table fits itself in the frame after it appears.
          await page.evaluate(
            () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
          );
          expect.soft(await textFaults(page), `${symbol}, ${place}`).toEqual([]);
          const shown = page.locator('tb-panel-host:not([inert]) [role=region]');
          for (const name of await shown.evaluateAll((all) => all.map((one) => one.ariaLabel)))
            panels.add(name);
        });
      }
      expect([...panels]).toEqual(expect.arrayContaining(DEFAULT_PANELS));
    },
  );
}

test('the search for unreadable text finds each kind', async ({ page }) => {
  await page.setContent(`<!doctype html>
    <p style="width: 30px; overflow: hidden; white-space: nowrap">Working</p>
    <p>Under <span style="margin-left: -20px">Over</span></p>
    <table style="border-spacing: 0"><tr><td style="padding: 0">0.01</td><td style="padding: 0">1000</td></tr></table>
    <input style="width: 30px" value="1000000000">
    <div style="height: 30px; overflow: auto">Scrolled<br>out<br>of<br>view</div>`);
  expect(await textFaults(page)).toEqual([
    'Page: “Working” is cut',
    'Page: “1000000000” does not fit its field',
    'Page: “Under” overlaps “Over”',
    'Page: “0.01” runs into “1000”',
  ]);
});
