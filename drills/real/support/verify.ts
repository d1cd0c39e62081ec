import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { isDeepStrictEqual, promisify } from 'node:util';
import { CLI, cleanEnvironment } from '../../../e2e/support/server';
import type { Fill, Order } from '../../../src/protocol/account';
import type { Crowd } from './crowd';
import { count, sum } from './figures';
import type { Route } from './route';
import type { Trader } from './trader';
import { until } from '../../../src/testing/until';
import type { Watcher } from './watcher';

/** A sound command can still be refused for these. */
const FAIR_REFUSALS = ['order_closed', 'too_many_orders'];
/** How many of each trader's commands, spread over its history, are sent once more at the end. */
const REPEATS = 5;

/**
 * Stops the trading, then checks that nothing answered was lost, repeated or reordered, that every client's
 * book is the server's, and that `tickbook audit` passes. The simulator must be off. Returns a summary.
 * @param storage The flags that tell `audit` where the data is.
 */
export async function verify(crowd: Crowd, storage: readonly string[]) {
  await crowd.finish();
  const stored = await Promise.all(crowd.traders.map(verifyTrader));
  await Promise.all(crowd.watchers.map(verifyWatcher));

  const audit = [CLI, 'audit', '--json', ...storage];
  const report = JSON.parse(
    (await promisify(execFile)(process.execPath, audit, { env: cleanEnvironment() })).stdout,
  );
  assert.deepEqual(report.faults, []);
  assert.equal(
    report.orders,
    sum(stored, ({ orders }) => orders.length),
    'The audit saw other orders.',
  );
  assert.ok(report.fills > 0, 'Nothing traded, so the audit proves nothing.');

  const resent = sum(crowd.traders, ({ answered }) => answered.filter(({ attempts }) => attempts > 1).length);
  return `${count(crowd.answers)} commands (${count(resent)} resent), ${count(report.fills)} fills: none lost or repeated, books equal, audit passed`;
}

type Shown = Pick<Trader, 'shownOrders' | 'shownFills' | 'rewritten'>;

/** Whatever was shown is among these stored orders and fills, which must have been read after it was shown. */
export function assertShownIsStored(trader: Shown, orders: readonly Order[], fills: readonly Fill[]) {
  assert.deepEqual(trader.rewritten, [], 'What had been shown was later replaced.');
  const byId = <Row extends { id: string }>(rows: readonly Row[]) =>
    new Map(rows.map((row) => [row.id, row]));
  const [storedOrders, storedFills] = [byId(orders), byId(fills)];
  for (const shown of trader.shownOrders.values()) {
    const stored = storedOrders.get(shown.id);
    assert.ok(
      stored?.commandId === shown.commandId &&
        stored.createdAt === shown.createdAt &&
        (stored.version > shown.version || isDeepStrictEqual(stored, shown)),
      `Shown: ${JSON.stringify(shown)}\nStored: ${JSON.stringify(stored)}`,
    );
  }
  for (const shown of trader.shownFills.values()) assert.deepEqual(storedFills.get(shown.id), shown);
}

async function verifyTrader(trader: Trader) {
  const { route, answered } = trader;
  const unfair = answered.filter(({ problem }) => problem && !FAIR_REFUSALS.includes(problem.code));
  assert.deepEqual(unfair, [], 'A sound command was refused.');

  const accepted = answered.filter(({ reply }) => reply);
  const stride = Math.ceil(accepted.length / REPEATS);
  for (const { command, reply } of accepted.filter((_, index) => index % stride === 0))
    assert.deepEqual(await route.ask('/commands', command), reply, 'A repeat got another answer.');

  const orders = await readAndCheck(trader);
  assert.deepEqual(
    orders.map(({ commandId }) => commandId),
    accepted.filter(({ command }) => command.type === 'place').map(({ command }) => command.id),
    'The stored orders are not the acknowledged ones, once each and in turn.',
  );
  return { orders };
}

/**
 * Reads a trader's orders, and checks all that it has been shown against storage. Estimates of the queue go
 * on changing for a moment after the last command, so what is shown during a read is checked by another.
 */
async function readAndCheck(trader: Trader): Promise<Order[]> {
  const shownSoFar = (): Shown => ({
    shownOrders: new Map(trader.shownOrders),
    shownFills: new Map(trader.shownFills),
    rewritten: [...trader.rewritten],
  });
  let orders: Order[];
  await until('a trader is shown nothing new', async () => {
    const shown = shownSoFar();
    orders = await everything(trader.route, 'orders');
    assertShownIsStored(shown, orders, await everything(trader.route, 'fills'));
    return isDeepStrictEqual(shown, shownSoFar());
  });
  return orders;
}

async function verifyWatcher(watcher: Watcher) {
  assert.equal(watcher.gaps, 0, 'A frame came out of sequence.');
  await until(
    `a ${watcher.wire} client's book is the server's`,
    async () => {
      const { bids, asks } = await watcher.route.ask(`/markets/${watcher.market}/book?depth=1000000`);
      return watcher.isLive && isDeepStrictEqual(watcher.state.book.snapshot(), { bids, asks });
    },
    200,
  );
}

/** Every page of a list, oldest first. */
async function everything(route: Route, list: 'orders' | 'fills') {
  const rows = [];
  for (let cursor = ''; ;) {
    const page = await route.ask(`/${list}?limit=1000${cursor}`);
    rows.push(...page[list]);
    if (page.next === null) return rows.reverse();
    cursor = `&cursor=${page.next}`;
  }
}
