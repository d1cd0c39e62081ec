import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { API_PREFIX } from '../../src/protocol/frames';
import { configSchema } from '../../src/server/config/config-schema';
import { startMock, venuesConfig } from '../../src/server/venues/testing/mocks';
import { type Plan, STAGES } from './greed/activities';
import type { Outcomes } from './greed/client';
import { asDrill } from './support/as-drill';
import { MARKET } from './support/crowd';
import { count, percentile, spread } from './support/figures';
import { readMetrics } from './support/gauges';
import type { Rig } from './support/rig';
import { Route } from './support/route';
import { until } from '../../src/testing/until';

/** How long all of it goes on together, once the last limit has been met. */
const FULL_MS = 30_000;
/** The full drill has the defaults. These are reached within seconds on any machine. */
const SHORT_LIMITS = {
  openOrders: 40,
  commandsPerSecond: 20,
  commandBurst: 20,
  connectionsPerAddress: 20,
  readBytesPerSecond: 200_000,
  venueMarkets: 4,
  guestsPerHour: 10,
  signInsPerMinute: 2,
  reportsPerMinute: 10,
};

/** Greedy clients use every limit to the full, while a bystander watches a book and trades. */
export const drill = asDrill(async (rig) => {
  const given = rig.short ? SHORT_LIMITS : {};
  const { limits } = configSchema.parse({ limits: given });
  const venue = await startMock('kraken');
  rig.atEnd(() => venue.close());
  const bases = Array.from({ length: limits.venueMarkets }, (_, index) => `COIN${index}`);
  for (const base of bases) venue.list(base);
  const { url } = await rig.serve({
    flags: { 'sim-rate': 400 },
    config: { limits: given, trustProxy: 1, venues: venuesConfig({ kraken: venue }) },
  });
  const crowd = await rig.crowd([url], { watchers: 2 });
  const bystander = new Route([url]);
  bystander.token = (await bystander.ask('/sessions', {})).token;

  const liveMarkets = bases.map((base) => `kraken:${base}-USD`);
  const outcomes = startGreed(rig, {
    url,
    liveMarkets,
    openOrders: limits.openOrders,
    copies: rig.short ? 1 : 4,
  });
  const replies: number[] = [];
  const tradeUntil = (what: string, holds: () => boolean) =>
    until(what, async () => replies.push(await timeOrder(bystander)) && holds(), 100);
  crowd.takeLags();
  for (const [, ...expected] of STAGES)
    await tradeUntil(`the greedy have seen ${expected.join(', ')}`, () =>
      expected.every((each) => outcomes()[each]),
    );
  const rising = crowd.takeLags();
  const end = performance.now() + (rig.short ? 1000 : FULL_MS);
  await tradeUntil('the time is up', () => outcomes() && performance.now() >= end);
  const lags = crowd.takeLags();

  for (const path of ['/markets/kraken:BTC-USD/book', `/markets/${MARKET}/recording?seconds=1`]) {
    const response = await fetch(url + API_PREFIX + path);
    assert.equal(response.status, 200, `The bystander was refused ${path}: ${await response.text()}`);
  }
  assert.deepEqual(
    Object.keys(outcomes()).filter((outcome) => outcome.endsWith(' internal')),
    [],
  );
  assert.deepEqual(
    crowd.watchers.map(({ gaps }) => gaps),
    [0, 0],
    "The bystander's frames were out of sequence.",
  );
  assert.ok(rising.length > 0, 'The bystander got no frames.');

  for (const [when, samples] of [
    ['as each limit is met', rising],
    ['with all at once', lags],
  ] as const)
    rig.target(
      `the bystander's lag p99 under 250 ms ${when}`,
      percentile(samples, 0.99) < 250,
      spread(samples),
    );
  const stale = crowd.watchers.reduce((total, { interruptions }) => total + interruptions, 0);
  rig.target("the bystander's book never stale", stale === 0, `${stale} times`);
  rig.report(`the bystander's ${count(replies.length)} orders were answered in ${spread(replies)}`);
  const { streams, process_resident_memory_bytes } = await readMetrics(url);
  const accepted = Object.entries(outcomes()).filter(([outcome]) => outcome.endsWith(' ok'));
  rig.report(
    `the greedy got: ${accepted.map(([outcome, total]) => `${count(total)} ${outcome.slice(0, -3)}`).join(', ')}`,
  );
  rig.report(
    `${count(streams)} streams open, ${count(process_resident_memory_bytes / 2 ** 20)} MiB resident`,
  );
});

/** Gives a function that reads what the greedy have been answered so far, and throws if they have failed. */
function startGreed(rig: Rig, plan: Plan) {
  const child = fork(new URL('greed/main.ts', import.meta.url), [JSON.stringify(plan)]);
  const exited = once(child, 'exit');
  rig.atEnd(() => child.kill('SIGKILL') && exited);
  let outcomes: Outcomes = {};
  child.on('message', (latest: Outcomes) => (outcomes = latest));
  return () => {
    assert.equal(child.exitCode, null, 'The greedy clients failed.');
    return outcomes;
  };
}

async function timeOrder(route: Route) {
  const start = performance.now();
  const order = {
    market: MARKET,
    side: 'buy',
    orderType: 'limit',
    price: '1',
    size: '1',
    timeInForce: 'IOC',
  };
  await route.ask('/commands', { id: randomUUID(), type: 'place', ...order });
  return performance.now() - start;
}
