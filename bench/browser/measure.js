import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { lagsOf } from './lags.js';
import { installProbe, listen } from './probe.js';

const SETTLE_MS = 30_000;

/** A blank page with the probe, in a context of its own. `storage` goes into `localStorage` as JSON. */
export async function newPage(browser, { viewport = { width: 1440, height: 900 }, storage = {} } = {}) {
  const page = await browser.newPage({ viewport, colorScheme: 'dark' });
  page.on('pageerror', (error) => console.error(`${page.url()}: ${error.stack}`));
  await page.addInitScript(installProbe);
  await page.addInitScript((entries) => {
    for (const [key, value] of entries) localStorage.setItem(key, JSON.stringify(value));
  }, Object.entries(storage));
  return page;
}

/** The stored setting, for `newPage`. 0 paints on every frame. */
export const paintInterval = (value) => ({ 'tickbook.paintInterval': { version: 1, value } });

/**
 * Watches a page for `during`: milliseconds, or a function to await. `mainThread` and `browserCpu` (all its
 * processes) are CPU time in ms per second. `paintsPerSecond` counts the frames that showed newer data.
 * The two lags, in ms, have one entry per book frame. `longTasks` are durations of over 50 ms.
 */
export async function measurePage(page, during) {
  const tab = await page.context().newCDPSession(page);
  const whole = await page.context().browser().newBrowserCDPSession();
  await tab.send('Performance.enable');
  const read = async () => {
    const { metrics } = await tab.send('Performance.getMetrics');
    const { processInfo } = await whole.send('SystemInfo.getProcessInfo');
    const cpu = processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
    return { ...Object.fromEntries(metrics.map(({ name, value }) => [name, value])), cpu };
  };
  // Tickbook's socket may be in its worker. Perspective's worker, which is a blob, has none.
  const readers = [page, ...page.workers().filter((worker) => worker.url().startsWith('http'))];
  await page.evaluate(() => globalThis.probe.start());
  await Promise.all(readers.map((reader) => reader.evaluate(listen)));
  const before = await read();
  await (typeof during === 'function' ? during() : sleep(during));
  const after = await read();
  // As one string: Playwright's own encoding of long arrays would keep the page busy.
  const stop = async (reader, stopping) => JSON.parse(await reader.evaluate(stopping));
  const [seen, ...heard] = await Promise.all([
    stop(page, () => JSON.stringify(globalThis.probe.stop())),
    ...readers.map((reader) => stop(reader, () => globalThis.stopListening())),
  ]);
  const lags = lagsOf(heard.flat(), seen);
  await Promise.all([tab.detach(), whole.detach()]);
  const share = (name) => (1000 * (after[name] - before[name])) / (after.Timestamp - before.Timestamp);
  return {
    ...lags,
    longTasks: seen.longTasks,
    fps: seen.frames / seen.seconds,
    paintsPerSecond: lags.paints / seen.seconds,
    mainThread: share('ThreadTime'),
    script: share('ScriptDuration'),
    style: share('RecalcStyleDuration'),
    layout: share('LayoutDuration'),
    browserCpu: share('cpu'),
  };
}

export function percentile(values, percent) {
  return values.toSorted((a, b) => a - b)[Math.ceil((values.length * percent) / 100) - 1];
}

/** The price and size of each row in view, as numbers, best first. */
function shownLevels(page) {
  return page.evaluate(() => {
    const number = (cell) => Number((cell?.dataset.exact ?? cell?.textContent)?.replaceAll(',', ''));
    const side = (name) => globalThis.shownRows(name).map((cells) => [number(cells[0]), number(cells[1])]);
    return { bids: side('bids'), asks: side('asks') };
  });
}

/** Pauses the load, and throws unless the page comes to show the generator's best `rows` levels a side. */
export async function expectSameBook(page, load, { rows, marketId }) {
  await load.pause();
  const top = ({ bids, asks }) =>
    [bids, asks].map((side) => side.slice(0, rows).map((row) => row.map(Number)));
  const wanted = top(await load.book(marketId));
  const deadline = performance.now() + SETTLE_MS;
  for (;;) {
    const shown = top(await shownLevels(page));
    if (isDeepStrictEqual(shown, wanted)) return;
    if (performance.now() > deadline) {
      throw new Error(
        `${page.url()} shows\n${JSON.stringify(shown)}\nbut the book is\n${JSON.stringify(wanted)}`,
      );
    }
    await sleep(100);
  }
}
