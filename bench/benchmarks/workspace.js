import { setTimeout as sleep } from 'node:timers/promises';
import { launchBrowser } from '../browser/chromium.js';
import { waitForDesk } from '../browser/default-desk.js';
import { MARKET_IDS, startLoad } from '../browser/load.js';
import { expectSameBook, measurePage, newPage, paintInterval, percentile } from '../browser/measure.js';
import { prepareClicks } from '../browser/order-clicks.js';
import { repeat } from '../lib/harness.js';

export const description = 'the default workspace at 100,000 level changes and 2,000 trades a second';

const RATES = { changesPerSecond: 100_000, tradesPerSecond: 2000 };
/** Long enough for the compiler to settle. */
const WARM_UP_MS = 10_000;
const RUN_MS = 4000;
const CLICKS = 100;
/** Below the market, so that the order rests. */
const PRICE = '59990';

export async function run() {
  const load = await startLoad();
  const browser = await launchBrowser();
  try {
    const everyFrame = await onDesk(browser, load, paintInterval(0), async (page) => {
      const runs = await repeat(() => measurePage(page, RUN_MS));
      const click = await prepareClicks(page, load.url, PRICE);
      const trade = async () => {
        let delays;
        const seen = await measurePage(page, async () => (delays = await click(CLICKS)));
        return { ...seen, delays };
      };
      return { runs, trading: await repeat(trade, { runs: 3 }) };
    });
    const usual = await onDesk(browser, load, {}, (page) =>
      repeat(() => measurePage(page, RUN_MS), { runs: 3 }),
    );
    return [...everyFrameRows(everyFrame), ...usualRows(usual)];
  } finally {
    await browser.close();
    await load.stop();
  }
}

async function onDesk(browser, load, storage, measure) {
  const page = await newPage(browser, { storage });
  await load.play(RATES);
  await page.goto(`${load.url}/trade/${MARKET_IDS[0]}`);
  await waitForDesk(page);
  await sleep(WARM_UP_MS);
  const result = await measure(page);
  await expectSameBook(page, load, { rows: 10 });
  await page.close();
  return result;
}

const over = (runs) => (label, unit, read, target) => ({ label, unit, samples: runs.map(read), ...target });
const lagOf = ({ receivedToPainted }) => percentile(receivedToPainted, 99);

function everyFrameRows({ runs, trading }) {
  const row = over(runs);
  const longTasks = [...runs, ...trading].flatMap((each) => each.longTasks);
  return [
    row('Frame rate', 'fps', (each) => each.fps, { atLeast: 50 }),
    row('Paints that show a newer book', '/s', (each) => each.paintsPerSecond),
    row('Frame received to painted, p99', 'ms', lagOf, { atMost: 50 }),
    row('Frame sent to painted, p99', 'ms', (each) => percentile(each.sentToPainted, 99)),
    row('Main thread', 'ms/s', (each) => each.mainThread),
    row('Whole browser', 'CPU ms/s', (each) => each.browserCpu),
    {
      label: 'Tasks over 50 ms, in all runs and clicks',
      unit: 'tasks',
      samples: [longTasks.length],
      atMost: 0,
    },
    { label: 'Click to pending order', unit: 'ms', samples: trading.flatMap(({ delays }) => delays) },
    over(trading)('Click to pending order, p99', 'ms', ({ delays }) => percentile(delays, 99), {
      atMost: 50,
    }),
    over(trading)('Frame rate while trading', 'fps', ({ fps }) => fps),
  ];
}

function usualRows(runs) {
  const row = over(runs);
  return [
    row('Painting every 100 ms: frame rate', 'fps', (each) => each.fps, { atLeast: 50 }),
    row('Painting every 100 ms: received to painted, p99', 'ms', lagOf),
    row('Painting every 100 ms: main thread', 'ms/s', (each) => each.mainThread),
  ];
}
