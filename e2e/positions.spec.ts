import AxeBuilder from '@axe-core/playwright';
import { expect, test } from './support/fixtures';
import { textFaults } from './support/text-faults';

const MARKETS = [
  { symbol: 'BTC-USD', tickSize: '0.01', lotSize: '0.0001', price: '65000.01', size: '0.2134' },
  { symbol: 'PEPE-USD', tickSize: '0.000000001', lotSize: '1', price: '0.000009364', size: '1906094199' },
  { symbol: 'ETH-USD', tickSize: '0.01', lotSize: '0.001', price: '3178.45', size: '2' },
  { symbol: 'ADA-USD', tickSize: '0.0001', lotSize: '0.1', price: '0.5065', size: '10000' },
];

test('four positions fit on a laptop, and the keyboard alone gives one a stop', async ({
  serve,
  newDesk,
  newTrader,
}) => {
  const markets = MARKETS.map(({ symbol, tickSize, lotSize }) => ({ symbol, tickSize, lotSize }));
  const server = await serve({ config: { markets } });
  const [desk, other] = [await newDesk(server), await newTrader(server)];
  const { page } = desk;
  await page.setViewportSize({ width: 1366, height: 768 });
  await desk.openEssentials();
  for (const { symbol, price, size } of MARKETS) {
    await other.place('sell', size, price, { market: `sim:${symbol}` });
    await desk.api.place('buy', size, price, { market: `sim:${symbol}` });
  }
  const exits = desk.panel('Positions').getByRole('button', { name: /^Exits of/ });
  await expect(exits.nth(3)).toBeInViewport({ ratio: 1 });

  await exits.first().press('Enter');
  const dialog = page.getByRole('dialog', { name: 'Position in sim:BTC-USD' });
  await dialog.getByLabel('Stop loss').pressSequentially('64000');
  await expect(dialog).toContainText('USD net');
  expect(await textFaults(page)).toEqual([]);
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().include('dialog[open]').analyze();
  expect(violations.map(({ id }) => id)).toEqual([]);

  await page.keyboard.press('Enter');
  await expect(exits.first()).toContainText('64,000.00');
  await expect(exits.first()).toBeFocused();
});
