import { setTimeout as sleep } from 'node:timers/promises';
import {
  chosen,
  FLOOR,
  HELPED_PEERS,
  PEERS,
  ROWS,
  TICKBOOK,
  withContender,
  withStage,
} from '../browser/contenders.js';
import { measurePage, percentile } from '../browser/measure.js';
import { repeat } from '../lib/harness.js';

const LOAD = { changesPerSecond: 100_000 };
const WARM_UP_MS = 6000;
const RUN_MS = 2000;
const RUNS = 3;

export const description = `the Order book panel at 100,000 changes/s, ${ROWS} rows a side, painting every frame`;

export function run() {
  return withStage(async (stage) => {
    const results = new Map();
    for (const contender of chosen([TICKBOOK, FLOOR, ...PEERS, ...HELPED_PEERS])) {
      results.set(
        contender,
        await withContender(stage, contender, (page, check) => measure(stage.load, page, check)),
      );
    }
    return [
      ...[...results].flatMap(([contender, runs]) => rowsOf(contender, runs)),
      ...ratio(results, PEERS, { label: 'Main thread, Tickbook to the better peer', atMost: 1 / 3 }),
      ...ratio(results, HELPED_PEERS, { label: 'Main thread, Tickbook to the better merged peer' }),
      ...ratio(results, [FLOOR], { label: 'Main thread, Tickbook to parsing only' }),
    ];
  });
}

async function measure(load, page, check) {
  await load.play(LOAD);
  await sleep(WARM_UP_MS);
  const runs = await repeat(() => measurePage(page, RUN_MS), { runs: RUNS });
  await check();
  // A page that skipped to a snapshot would end on the right book without having done the work.
  if (runs.some(({ snapshots }) => snapshots > 0)) throw new Error(`${page.url()} asked for a new snapshot.`);
  return runs;
}

function rowsOf(contender, runs) {
  const row = (label, unit, read) => ({
    label: `${contender.name}: ${label}`,
    unit,
    samples: runs.map(read),
  });
  const target = contender === TICKBOOK && { atLeast: 55 };
  return [
    { ...row('frame rate', 'fps', ({ fps }) => fps), ...target },
    { ...row('frames with new data', 'a second', ({ paintsPerSecond }) => paintsPerSecond), ...target },
    row('main thread', 'ms/s', ({ mainThread }) => mainThread),
    row('whole browser', 'ms/s', ({ browserCpu }) => browserCpu),
    row('sent to painted, p99', 'ms', ({ sentToPainted }) => percentile(sentToPainted, 99)),
  ];
}

function ratio(results, others, row) {
  if (![TICKBOOK, ...others].every((contender) => results.has(contender))) return [];
  const times = (contender) => results.get(contender).map(({ mainThread }) => mainThread);
  const best = Math.min(...others.map((other) => percentile(times(other), 50)));
  return [{ ...row, unit: 'times', samples: times(TICKBOOK).map((time) => time / best) }];
}
