import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { buildCli } from '../lib/cli.js';
import { repeat } from '../lib/harness.js';
import { signIn, socketClient } from '../node/command-clients.js';
import { RAISED_LIMITS, startMeasured, withServer } from '../node/measured-server.js';

export const description =
  "the longest that one command holds a fresh server's thread, and what distant stops add to a print";

const PROBE = new URL('../node/hold-probe.js', import.meta.url).href;
const MARKET = 'sim:PEPE-USD';
const RUNS = 3;
const PRINTS = 5000;
const PRINTS_IN_TURN = 100;
const DISTANT_STOPS = 2000;

const price = (ticks) => (ticks / 1e9).toFixed(9);
const order = (side, size, terms) => ({ type: 'place', market: MARKET, side, size: String(size), ...terms });
const limit = (side, size, ticks, terms) =>
  order(side, size, { orderType: 'limit', price: price(ticks), ...terms });
const stop = (ticks, terms) => order('sell', 1, { orderType: 'stop', stopPrice: price(ticks), ...terms });

/** Each sets the market up, and gives the command to measure. It is over when `left` orders of `exchange` are open. */
const CASES = {
  'One sell takes 1,000 icebergs of 1,000 slices': async (exchange) => {
    await exchange.crowd(1, 1000, () => limit('buy', 1000, 9000, { displaySize: '1' }));
    return limit('sell', 1_000_000, 9000);
  },
  'One sell takes 20,000 orders at 5,000 prices': async (exchange) => {
    await exchange.crowd(20, 1000, (index) => limit('buy', 1, 9000 - (index % 5000)));
    return limit('sell', 20_000, 1);
  },
  'A fill-or-kill takes 500 entries, the most it may, which open 1,000 exits': async (exchange) => {
    const bracket = { takeProfit: price(9900), stopLoss: price(8000) };
    await exchange.crowd(2, 250, () => limit('buy', 1, 9000, { bracket }));
    exchange.left = 1000;
    return limit('sell', 500, 9000, { timeInForce: 'FOK' });
  },
  'One trade triggers 10,000 stops': async (exchange) => {
    await exchange.crowd(1, 1, () => limit('buy', 10_001, 8900));
    await exchange.crowd(10, 1000, () => stop(9000));
    return limit('sell', 1, 8900);
  },
  'One trade closes 20 positions that have 999 stops each': async (exchange) => {
    await exchange.crowd(1, 1, () => limit('sell', 20, 9500));
    await exchange.crowd(1, 1, () => limit('buy', 21, 8900));
    await exchange.crowd(20, 1000, (index) =>
      index % 1000 === 0 ? limit('buy', 1, 9500) : stop(9000, { reduceOnly: true }),
    );
    return limit('sell', 1, 8900);
  },
  'Cancel-all of 1,000 orders': async (exchange) => {
    await exchange.crowd(1, 1000, (index) => limit('buy', 1, 9000 - index));
    exchange.taker = exchange.accounts[0];
    return { type: 'cancelAll' };
  },
};

const DISTANT = {
  stops: (index) => stop(1000 + index),
  'trailing stops': (index) => order('sell', 1, { orderType: 'trailingStop', trail: price(1000 + index) }),
};

export async function run({ folder }) {
  await buildCli();
  const rows = [];
  for (const [label, setUp] of Object.entries(CASES)) {
    const samples = await repeat(() => withExchange(folder, (exchange) => longestHold(exchange, setUp)), {
      runs: RUNS,
    });
    rows.push({ label, unit: 'ms', samples, atMost: 100 });
  }
  for (const [kind, distant] of Object.entries(DISTANT)) {
    const ratio = () =>
      withExchange(folder, (exchange) => withExchange(folder, (bare) => cpuRatio(exchange, bare, distant)));
    const samples = await repeat(ratio, { runs: RUNS });
    rows.push({
      label: `CPU of 5,000 rising prints with 2,000 distant ${kind}, to none`,
      unit: '×',
      samples,
      atMost: 1.2,
    });
  }
  return rows;
}

async function longestHold(exchange, setUp) {
  const command = await setUp(exchange);
  exchange.taker ??= await exchange.open();
  await sleep(500);
  await exchange.server.ask('longestHoldMs');
  await exchange.taker.send(command);
  // Asking for orders would itself hold the thread, so it waits for the server to fall idle.
  for (let before = -1, now = 0; now - before > 0.05; now = await exchange.server.ask('cpuSeconds')) {
    before = now;
    await sleep(500);
  }
  const held = await exchange.server.ask('longestHoldMs');
  const open = await Promise.all(exchange.accounts.map((account) => account.openOrders()));
  assert.equal(open.flat().length, exchange.left);
  return held;
}

/** The two servers print in turn, so that a change in the machine's speed falls on both. */
async function cpuRatio(exchange, bare, distant) {
  // Both are warmed up by as many commands.
  const printers = [
    await printer(exchange, distant),
    await printer(bare, () => limit('sell', 1, 20_000, { timeInForce: 'IOC' })),
  ];
  const cpu = () => Promise.all([exchange, bare].map(({ server }) => server.ask('cpuSeconds')));
  const before = await cpu();
  for (let from = 0; from < PRINTS; from += PRINTS_IN_TURN) {
    for (const print of printers)
      await repeat((index) => print(9001 + from + index), { runs: PRINTS_IN_TURN });
  }
  const after = await cpu();
  return (after[0] - before[0]) / (after[1] - before[1]);
}

async function printer(exchange, crowdCommand) {
  const [seller, buyer] = [await exchange.open(), await exchange.open()];
  const print = async (ticks) => {
    await seller.send(limit('sell', 1, ticks));
    assert.equal((await buyer.send(limit('buy', 1, ticks))).order.status, 'filled');
  };
  await print(9000);
  await exchange.crowd(2, DISTANT_STOPS / 2, crowdCommand);
  return print;
}

function withExchange(parent, use) {
  const folder = mkdtempSync(join(parent, 'server-'));
  const config = join(folder, 'config.json');
  writeFileSync(config, JSON.stringify({ limits: RAISED_LIMITS, simRate: 0 }));
  const serve = ['serve', '--offline', '--port', '0', '--data', folder, '--config', config];
  return withServer(
    startMeasured(folder, ['--import', PROBE, 'bin/tickbook.js', ...serve]),
    async (server) => {
      const exchange = new MeasuredExchange(server);
      return use(exchange).finally(() => exchange.accounts.forEach((account) => account.close()));
    },
  );
}

class MeasuredExchange {
  accounts = [];
  left = 0;

  constructor(server) {
    this.server = server;
  }

  async open() {
    const { url } = this.server;
    const headers = await signIn(url);
    const client = await socketClient(url, headers);
    const account = {
      async send(intent) {
        const reply = await client.send(JSON.stringify({ id: randomUUID(), ...intent }));
        assert.ok(!reply.problem, reply.problem?.detail);
        return reply;
      },
      openOrders: async () =>
        (await (await fetch(`${url}/api/v1/orders?status=open`, { headers })).json()).orders,
      close: client.close,
    };
    this.accounts.push(account);
    return account;
  }

  /** New accounts each send `each` commands, numbered through the whole crowd. */
  async crowd(count, each, command) {
    const accounts = await repeat(() => this.open(), { runs: count });
    await Promise.all(
      accounts.map((account, at) =>
        repeat((index) => account.send(command(at * each + index)), { runs: each }),
      ),
    );
  }
}
