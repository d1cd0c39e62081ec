import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildChanged, TARGETS } from '../../scripts/lib/build.js';
import { asDrill } from '../real/support/as-drill';
import { Route } from '../real/support/route';
import { until } from '../../src/testing/until';
import type { Driver, Launch } from './driver';
import { copyWatchedApp, pageErrors } from './page-errors';

const MARKET = 'sim:BTC-USD';

const panel = (name: string) => `//*[@role="region"][@aria-label="${name}"]`;
const [BOOK, TICKET, ORDERS, POSITIONS] = ['Order book', 'Order ticket', 'Orders', 'Positions'].map(panel);
const field = (label: string) => `${TICKET}//input[@id = ${TICKET}//label[. = "${label}"]/@for]`;
const choice = (label: string) => `${TICKET}//label[normalize-space() = "${label}"]/input`;
const SUBMIT = `${TICKET}//button[@type="submit"]`;
const BIDS = `${BOOK}//table[@aria-label="Bids"]/tbody`;
const ASKS = `${BOOK}//table[@aria-label="Asks"]/tbody`;

/** The same session of trading, as a drill, in whichever browser `launch` starts. */
export function tradeIn(launch: Launch) {
  return asDrill(async (rig) => {
    const folder = mkdtempSync(join(tmpdir(), 'tickbook-browser-'));
    rig.atEnd(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
    const [home, app] = [join(folder, 'home'), join(folder, 'app')];
    mkdirSync(home);
    const browser = await launch(rig, home);

    assert.ok(await buildChanged([TARGETS.app]), 'The app could not be built.');
    copyWatchedApp(app);
    const server = await rig.serve({ flags: { app } });
    const maker = new Route([server.url]);
    maker.token = (await maker.ask('/sessions', {})).token;
    await trade(browser, server.url, maker);
    assert.equal(await pageErrors(browser), '');
    rig.report(`${browser.name} placed, cancelled and filled orders, and kept the position over a reload`);
  });
}

async function trade(browser: Driver, url: string, maker: Route) {
  const see = (xpath: string, pattern: RegExp) => waitForText(browser, xpath, pattern);
  const quote = (side: string, price: string) =>
    maker.ask('/commands', {
      id: randomUUID(),
      type: 'place',
      market: MARKET,
      orderType: 'limit',
      side,
      price,
      size: '2',
    });
  const pageIsLive = async () => {
    await see('//*[@aria-label="Connection"]', /Connected · WebSocket/);
    // Panels move until the dock has loaded.
    await see('//*[@role="tab"][contains(., "Heatmap")]', /Heatmap/);
    await see(`${BOOK}//*[@role="status"]`, /^Live$/);
    await see(POSITIONS, /cash/i);
  };

  // One side arrives in the snapshot, and the other as an update.
  await quote('buy', '99');
  await browser.open(`${url}/trade/${MARKET}`);
  await pageIsLive();
  await quote('sell', '101');
  await see(BIDS, /^99\.00/);
  await see(ASKS, /^101\.00/);

  await expectOwnControls(browser);

  await browser.fill(field('Price'), '100');
  await browser.fill(field('Size'), '0.5');
  await browser.click(SUBMIT);
  await see(`${ORDERS}//tbody/tr`, /Buy Limit 100\.00 ?0\.5.*Working/);
  await see(BIDS, /^100\.00/);

  await browser.click(`${ORDERS}//tbody//button[normalize-space() = "Cancel"]`);
  await see(ORDERS, /No open orders/);
  await see(BIDS, /^99\.00/);

  await browser.click(choice('Market'));
  await browser.fill(field('Size'), '0.25');
  await browser.click(SUBMIT);
  const position = [`${POSITIONS}//tbody/tr`, /^sim:BTC-USD ?0\.250* ?101\.0/] as const;
  await see(...position);

  await browser.reload();
  await pageIsLive();
  await see(...position);
  await see(ASKS, /^101\.00 ?1\.75/);
}

/** Left to itself, WebKit fills an unticked box, and paints a select grey. */
async function expectOwnControls(browser: Driver) {
  const look = (selector: string) =>
    browser.evaluate(
      `(({ appearance, backgroundColor }) => appearance + ' ' + backgroundColor)(getComputedStyle(document.querySelector('${selector}')))`,
    );
  assert.equal(await look('[type=checkbox]:not(:checked)'), 'none rgba(0, 0, 0, 0)');
  assert.equal(await look('[aria-label=Grouping]'), 'none rgb(31, 33, 44)');
}

async function waitForText(browser: Driver, xpath: string, pattern: RegExp) {
  const path = JSON.stringify(`normalize-space(${xpath})`);
  const read = `document.evaluate(${path}, document, null, XPathResult.STRING_TYPE).stringValue`;
  let text = '';
  const matches = async () => pattern.test((text = String(await browser.evaluate(read))));
  await until(`${xpath} shows ${pattern}`, matches, 100).catch(async (error) => {
    throw new Error(`${error.message} It shows "${text}". Page errors: ${await pageErrors(browser)}`);
  });
}
