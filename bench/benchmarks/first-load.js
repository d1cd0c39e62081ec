/* global document, requestAnimationFrame, ResizeObserver -- in the functions that run in the page */
import { gzipSync } from 'node:zlib';
import { launchBrowser } from '../browser/chromium.js';
import { waitForDesk } from '../browser/default-desk.js';
import { newPage } from '../browser/measure.js';
import { startProduct } from '../browser/product.js';
import { repeat } from '../lib/harness.js';

export const description = 'a first visit with an empty cache, until the simulated book is painted';

export async function run() {
  const server = await startProduct({ flags: { 'sim-rate': 100 } });
  const browser = await launchBrowser();
  try {
    const visits = await repeat(() => visit(browser, server.url), { warmUps: 1 });
    const how = visits[0].compressed ? 'as sent' : 'gzipped here, as the server sent it plain';
    const samples = (key) => visits.map((each) => each[key]);
    return [
      {
        label: `Script requested before the book shows, ${how}`,
        unit: 'kB',
        samples: samples('before'),
        atMost: 200,
      },
      { label: 'Script of the whole default workspace', unit: 'kB', samples: samples('all') },
      { label: 'Book visible', unit: 'ms', samples: samples('shownAt'), atMost: 1000 },
    ];
  } finally {
    await browser.close();
    await server.dispose();
  }
}

async function visit(browser, url) {
  const page = await newPage(browser);
  await page.addInitScript(noteFirstBook);
  await page.goto(url);
  const shownAt = await page.evaluate(() => globalThis.firstBook);
  await waitForDesk(page);
  const entries = await page.evaluate(() =>
    performance.getEntriesByType('resource').map((each) => each.toJSON()),
  );
  await page.close();

  const scripts = entries.filter(({ name }) => name.endsWith('.js'));
  const early = scripts.filter(({ startTime }) => startTime < shownAt);
  const compressed = scripts.some((script) => script.encodedBodySize < script.decodedBodySize);
  const bytesOf = async ({ name, encodedBodySize }) =>
    compressed ? encodedBodySize : gzipSync(await (await fetch(name)).arrayBuffer()).length;
  const kilobytes = async (some) => (await Promise.all(some.map(bytesOf))).reduce((a, b) => a + b) / 1000;
  return { shownAt, compressed, before: await kilobytes(early), all: await kilobytes(scripts) };
}

/** Runs in the page. The time is from the start of navigation to the end of the first paint with a bid in it. */
function noteFirstBook() {
  globalThis.firstBook = new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error('No book was shown.')), 30_000);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(performance.now());
    // A resize observer is called last before a paint, and a message it posts comes after that paint.
    const beforePaint = new ResizeObserver(() => {
      beforePaint.disconnect();
      if (globalThis.shownRows('bids').length > 0) port2.postMessage(undefined);
      else lookAgain();
    });
    const lookAgain = () => requestAnimationFrame(() => beforePaint.observe(document.documentElement));
    lookAgain();
  });
}
