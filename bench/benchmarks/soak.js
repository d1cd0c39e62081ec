/* global document -- in the functions that run in the page */
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from '@playwright/test';
import { venuesConfig } from '../../src/server/venues/testing/mocks';
import { BASES, startBusyVenue } from '../browser/busy-venue.js';
import { launchBrowser } from '../browser/chromium.js';
import { waitForDesk } from '../browser/default-desk.js';
import { expectSameBook, newPage } from '../browser/measure.js';
import { readMemory } from '../browser/memory.js';
import { startProduct } from '../browser/product.js';

const MINUTES = Number(process.env.SOAK_MINUTES ?? 30);

export const description = `${MINUTES} minutes at 10,000 changes a second, with market switches and a hidden spell`;
export const onlyByName = 'It takes 30 minutes, or SOAK_MINUTES: npm run bench -- soak';

const HEAP_PROBE = new URL('../lib/report-heap.js', import.meta.url).href;
/** A round visits every market and ends on the first, so that each reading finds the desk in the same state. */
const ROUNDS = 6;
const HIDDEN_ROUND = 3;
const VISITS = [...BASES.slice(1), BASES[0]];
const MEASURES = [
  ['heap', 'Browser heap, all of it', 'MB'],
  ['script', 'Script heap', 'MB'],
  ['scriptData', 'Script heap less compiled code', 'MB'],
  ['nodes', 'DOM nodes', 'nodes'],
  ['listeners', 'Event listeners', 'listeners'],
  ['serverHeap', 'Server heap', 'MB'],
  ['serverResident', 'Server resident memory', 'MB'],
];

export async function run() {
  if (!(MINUTES >= 1)) throw new Error('SOAK_MINUTES must be a number, and at least 1.');
  const venue = await startBusyVenue();
  const config = { venues: venuesConfig({ kraken: venue.mock }) };
  let server, browser;
  try {
    server = await startProduct({ config, nodeFlags: ['--expose-gc', '--import', HEAP_PROBE] });
    browser = await launchBrowser();
    const page = await newPage(browser);
    await page.goto(`${server.url}/trade/kraken:${BASES[0]}-USD`);
    await waitForDesk(page);
    const readings = await soak(page, server);
    await expectSameBook(page, venue, { rows: 10, marketId: BASES[0] });
    return MEASURES.flatMap((measure) => rowsOf(measure, readings[0], readings.at(-1)));
  } finally {
    await browser?.close();
    await server?.dispose();
    await venue.stop();
  }
}

async function soak(page, server) {
  const tab = await page.context().newCDPSession(page);
  const stayMs = (MINUTES * 60_000) / ROUNDS / VISITS.length;
  const startedAt = performance.now();
  const readings = [];
  let visits = 0;
  for (let round = 1; round <= ROUNDS; round++) {
    for (const base of VISITS) {
      await switchTo(page, base);
      const stay = sleep(startedAt + ++visits * stayMs - performance.now());
      await (round === HIDDEN_ROUND && base === VISITS[0] ? whileHidden(page, stay) : stay);
    }
    const minute = Number(((round * MINUTES) / ROUNDS).toFixed(1));
    const elements = await page.evaluate(() => document.getElementsByTagName('*').length);
    readings.push({ minute, elements, ...(await readMemory(tab)), ...(await readServer(server)) });
    console.log(JSON.stringify(readings.at(-1)));
  }
  return readings;
}

async function switchTo(page, base) {
  await page.getByRole('combobox', { name: 'Search markets' }).fill(`kraken ${base}`);
  await page.getByRole('option', { name: new RegExp(`${base}.*kraken`, 'i') }).click();
  await page.waitForURL(`**/kraken:${base}-USD`);
  await page.locator('tb-order-book [role=status]', { hasText: 'Live' }).waitFor();
  await waitForDesk(page);
}

/** A headless page is never hidden, so it is told that it is, and then stopped as a background tab would be. */
async function whileHidden(page, spell) {
  // A session of its own, so that nothing the debugger holds outlives the spell.
  const tab = await page.context().newCDPSession(page);
  const tell = (visibilityState) =>
    page.evaluate((state) => {
      const facts = { visibilityState: state, hidden: state === 'hidden' };
      for (const [name, value] of Object.entries(facts))
        Object.defineProperty(document, name, { value, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
    }, visibilityState);
  await tell('hidden');
  await tab.send('Debugger.enable');
  const paused = new Promise((resolve) => tab.once('Debugger.paused', resolve));
  await tab.send('Debugger.pause');
  await Promise.all([paused, spell]);
  await tab.send('Debugger.disable');
  await tab.detach();
  await tell('visible');
}

async function readServer(server) {
  const from = server.log.length;
  const line = () => /^memory (.*)\n/m.exec(server.log.slice(from))?.[1];
  process.kill(server.pid, 'SIGUSR2');
  await expect.poll(line).toBeDefined();
  const { heapUsed, rss } = JSON.parse(line());
  return { serverHeap: heapUsed / 1e6, serverResident: rss / 1e6 };
}

function rowsOf([key, name, unit], first, last) {
  return [
    ...[first, last].map((reading) => ({
      label: `${name}, minute ${reading.minute}`,
      unit,
      samples: [reading[key]],
    })),
    { label: `${name}, growth`, unit: '%', samples: [100 * (last[key] / first[key] - 1)], atMost: 10 },
  ];
}
