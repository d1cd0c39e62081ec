import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { tsImport } from 'tsx/esm/api';
import { repeat, timed } from '../lib/harness.js';

export const description =
  "the replay worker's seeks in the Binance capture, until the new book is delivered";

const SEEKS = 20;

/** Its timers do not keep the process alive, as the worker's heartbeat never ends. */
const clock = {
  now: () => Date.now(),
  after(ms, task) {
    const timer = setTimeout(task, ms).unref();
    return () => clearTimeout(timer);
  },
  soon: (task) => void setImmediate(task),
};

export async function run() {
  const { findCapture } = await tsImport('../../src/testing/captures.ts', import.meta.url);
  const path = findCapture('binance-btcusdt.jsonl.gz');
  if (!path) return { skipped: 'TICKBOOK_RECORDINGS is not set' };
  const { TestPage } = await tsImport('../../src/worker/replay/testing/test-page.ts', import.meta.url);

  const page = new TestPage(undefined, clock);
  const loading = await timed(() => page.load(readFileSync(path)));
  const { start, end, markets } = page.summary;
  const market = markets[0].id;
  await page.follow(`book:${market}`, `trades:${market}`, 'account');

  async function seek(op, time) {
    page.messages = [];
    const took = await timed(async () => {
      await page.control({ op, time });
      while (page.frames(`book:${market}`).length === 0) await new Promise(setImmediate);
    });
    assert.equal(page.time, time);
    return took;
  }
  const early = start + 5000;
  const placeAt = (run) => Math.round(early + ((end - early) * (run + 1)) / SEEKS);

  const back = await repeat((run) => seek('rewind', placeAt(SEEKS - 1 - run)), { runs: SEEKS });
  const forward = await repeat(
    async (run) => {
      await seek('rewind', early);
      return seek('skip', placeAt(run));
    },
    { runs: SEEKS },
  );
  // An open order has to see every event, so this is the slowest seek there is.
  const working = await repeat(async () => {
    await seek('rewind', early);
    await page.command({
      type: 'place',
      market,
      side: 'buy',
      orderType: 'limit',
      price: '60000',
      size: '0.01',
    });
    const took = await seek('skip', end - 1);
    assert.equal((await page.call('orders', { status: 'open' })).orders.length, 1);
    return took;
  });

  return [
    { label: 'Loading the file', unit: 'ms', samples: [loading] },
    { label: 'Seek back', unit: 'ms', samples: back, atMost: 500 },
    { label: 'Seek forward', unit: 'ms', samples: forward, atMost: 500 },
    { label: 'Seek over the whole file with an order working', unit: 'ms', samples: working, atMost: 500 },
  ];
}
