import { setTimeout as sleep } from 'node:timers/promises';
import {
  chosen,
  FLOOR,
  HELPED_PEERS,
  PEERS,
  TICKBOOK,
  withContender,
  withStage,
} from '../browser/contenders.js';
import { measurePage, percentile } from '../browser/measure.js';

/** Thousands of changes a second. */
const STEPS = [5, 10, 20, 35, 50, 75, 100, 150, 200, 300, 400, 500, 700, 850, 1000, 1400];
const WARM_UP_MS = 2000;
const RUN_MS = 2000;
/** Between the first and last thirds of a run. A page that handles 92% of the rate gains this much. */
const MAX_GROWTH_MS = 100;
const MAX_LAG_MS = 1000;

export const description =
  'the highest rate at which the time from sending a frame to painting it does not grow';

export function run() {
  return withStage(async (stage) => {
    const rows = [];
    for (const contender of chosen([TICKBOOK, FLOOR, ...PEERS, ...HELPED_PEERS])) {
      const { rate, seen } = await search(stage, contender);
      const row = (label, unit, value) => ({ label: `${contender.name}: ${label}`, unit, samples: [value] });
      rows.push(row('highest rate', 'changes/s', rate));
      if (!seen) continue;
      rows.push(row('frames with new data there', 'a second', seen.paintsPerSecond));
      rows.push(row('whole browser there', 'ms/s', seen.browserCpu));
    }
    return rows;
  });
}

/** Bisects the steps. Each attempt has a new page, so none inherits a backlog. */
async function search(stage, contender) {
  let best = { rate: 0 };
  for (let low = 0, high = STEPS.length - 1; low <= high;) {
    const middle = (low + high) >> 1;
    const rate = STEPS[middle] * 1000;
    const seen = await withContender(stage, contender, (page, check) =>
      attempt(stage.load, page, check, rate),
    );
    if (seen) [best, low] = [{ rate, seen }, middle + 1];
    else high = middle - 1;
  }
  return best;
}

/** What was measured, if the page kept up and ended on the right book. */
async function attempt(load, page, check, changesPerSecond) {
  await load.play({ changesPerSecond });
  await sleep(WARM_UP_MS);
  // A swamped page may not answer at all, and then fails when it is closed.
  const measuring = measurePage(page, RUN_MS);
  const seen = await Promise.race([measuring, sleep(RUN_MS + 2 * MAX_LAG_MS)]);
  if (!seen || seen.snapshots > 0 || seen.paints === 0) return undefined;
  const lags = seen.sentToPainted;
  const third = Math.ceil(lags.length / 3);
  const [early, late] = [lags.slice(0, third), lags.slice(-third)].map((part) => percentile(part, 50));
  if (late - early > MAX_GROWTH_MS || late > MAX_LAG_MS) return undefined;
  await check();
  return seen;
}
