import 'fake-indexeddb/auto';
import { openDB } from 'idb';
import { randomUUID } from 'node:crypto';
import { DEFAULT_SETTINGS } from '../../exchange/settings/default-settings';
import { FakeClock, settled } from '../../exchange/testing/fake-clock';
import { DATABASE_NAME, DATABASE_VERSION } from './database';
import { DemoWorker } from './demo-worker';

const newOrder = () => ({
  id: randomUUID(),
  type: 'place',
  market: 'sim:BTC-USD',
  side: 'buy',
  orderType: 'limit',
  price: '100',
  size: '1',
});

function start(runId, clock = new FakeClock()) {
  const observer = { failed: (_activity, error) => fail(error) };
  return new DemoWorker({ settings: { ...DEFAULT_SETTINGS, simRate: 0 }, clock, observer, runId });
}

/** Stands in for a page, and resolves once the worker is past starting. */
async function join(worker) {
  const answers = [];
  const page = {
    state: { phase: 'starting' },
    send: worker.join((message) => {
      if (message.type === 'answer') return answers.shift()(message);
      page.state = message.state ?? page.state;
      page.send({ type: 'ack' });
    }),
    call: (name, ...args) =>
      new Promise((resolve) => {
        answers.push(resolve);
        page.send({ type: 'call', id: 1, name, args });
      }),
    async leaves(phase) {
      while (page.state.phase === phase) await settled();
    },
  };
  await page.leaves('starting');
  return page;
}

describe('DemoWorker', () => {
  beforeEach(() => (globalThis.indexedDB = new IDBFactory()));

  it('answers a command repeated after a restart from its receipt', async () => {
    const order = newOrder();
    const { result } = await (await join(start('first'))).call('command', 'first', order);
    const page = await join(start('second'));
    expect((await page.call('command', 'first', order)).result).toEqual(result);
    expect((await page.call('orders', {})).result.orders.length).toBe(1);
  });

  it('stops when another takes over, and neither stores nor refuses the command that found that out', async () => {
    const clock = new FakeClock();
    const old = await join(start('first', clock));
    const page = await join(start('second'));
    expect((await old.call('command', 'first', newOrder())).problem.code).toBe('unavailable');
    await old.leaves('running');
    expect(old.state).toEqual({ phase: 'superseded' });
    expect((await page.call('orders', {})).result.orders).toEqual([]);
    old.send({ type: 'control', control: { op: 'leave' } });
    expect(clock.timers.size).toBe(0);
  });

  it('leaves the database of a newer version untouched', async () => {
    const newer = DATABASE_VERSION + 1;
    (await openDB(DATABASE_NAME, newer)).close();
    const page = await join(start('first'));
    expect(page.state).toEqual({ phase: 'failed', reason: jasmine.stringContaining('newer version') });
    const { version, objectStoreNames } = await openDB(DATABASE_NAME);
    expect([version, objectStoreNames.length]).toEqual([newer, 0]);
  });

  it('trades from memory, and says so, without IndexedDB', async () => {
    globalThis.indexedDB = undefined;
    const page = await join(start('first'));
    expect(page.state).toEqual({ phase: 'running', storage: 'memory' });
    await page.call('command', 'first', newOrder());
    expect((await page.call('orders', {})).result.orders.length).toBe(1);
  });
});
