const PANELS = ['Chart', 'Ladder', 'Order book', 'Orders', 'Positions', 'Order ticket', 'Trades'];

export const panelOf = (page, name) => page.getByRole('region', { name, exact: true });

/** Waits until every panel of the default workspace is at work, the heatmap behind its tab among them. */
export async function waitForDesk(page) {
  for (const name of PANELS) await panelOf(page, name).waitFor();
  const parts = [
    'tb-chart-legend',
    'tb-ladder-row',
    'tb-trades tb-figure',
    'tb-heatmap',
    '[aria-label=Bids] td',
  ];
  for (const part of parts) await page.locator(part).first().waitFor({ state: 'attached' });
}
