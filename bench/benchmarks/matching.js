import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { MatchingEngine } from '../../src/domain/engine/matching-engine';
import { NASDAQ_ORDERS } from '../../src/domain/engine/testing/nasdaq-orders';
import { findCapture } from '../../src/testing/captures';
import { repeat } from '../lib/harness.js';
import { nasdaqCommands, OrderFlow } from '../node/engine-inputs.js';
import { clocked, rateRows } from '../node/side-by-side.js';

export const description = 'the matching engine, beside nodejs-order-book';

// Its ES module build has imports that Node cannot resolve.
const { OrderBook } = createRequire(import.meta.url)('nodejs-order-book');

export async function run() {
  const path = findCapture(NASDAQ_ORDERS);
  if (!path) console.log('NASDAQ hour: skipped. TICKBOOK_RECORDINGS is not set.');
  const mixed = () => new OrderFlow().take(1_000_000, { place: 0.55, cancel: 0.4 });
  return [
    ...(path ? await compare('NASDAQ hour', nasdaqCommands(path), { runs: 7, warmUps: 2 }) : []),
    ...(await compare('A million mixed', mixed(), { runs: 3 })),
    ...(await compareDepths()),
  ];
}

async function compare(label, commands, runs) {
  const pairs = await repeat(() => {
    const players = [new EnginePlayer(), new PeerPlayer()];
    const pair = players.map((player) => clocked(() => player.play(commands)));
    assert.deepEqual(players[0].queues(), players[1].queues());
    return pair;
  }, runs);
  return rateRows({ label, peer: 'nodejs-order-book', count: commands.length, pairs, atLeast: 5 });
}

/** One book at a time, so that the small one does not pay for collecting the large one's heap. */
async function compareDepths() {
  const few = await ratesWith(10_000);
  const many = await ratesWith(1_000_000);
  const ratios = many.map((rate, index) => rate / few[index]);
  return [
    { label: '10,000 resting', unit: 'million/s', samples: few },
    { label: '1,000,000 resting', unit: 'million/s', samples: many },
    { label: 'Resting orders: ratio', unit: '×', samples: ratios, atLeast: 0.5 },
  ];
}

/** As many orders leave as arrive, so the book keeps about the size it starts with. */
function ratesWith(resting) {
  const COUNT = 200_000;
  const flow = new OrderFlow();
  const player = new EnginePlayer();
  player.play(flow.take(resting, { place: 1, cancel: 0 }));
  return repeat(
    () => {
      const commands = flow.take(COUNT, { place: 0.495, cancel: 0.495 });
      return COUNT / clocked(() => player.play(commands)).seconds / 1e6;
    },
    { runs: 7, warmUps: 1 },
  );
}

/** The engine has no index of ids and the peer has, so keeping one is counted in the engine's time. */
class EnginePlayer {
  #resting = new Map();
  #engine = new MatchingEngine((maker) => maker.remaining === 0 && this.#resting.delete(maker.tag));

  play(commands) {
    for (let index = 0; index < commands.length; index++) {
      const command = commands[index];
      if (command.action === 'cancel') this.#cancel(command.id);
      else this.#submit(command);
      if (index % 1000 === 0) for (const side of ['buy', 'sell']) this.#engine.takeChanges(side);
    }
  }

  queues() {
    return ['buy', 'sell'].map((side) =>
      Array.from(this.#engine.levels(side), ([price]) => [
        price,
        Array.from(this.#engine.queue(side, price), ({ tag, remaining }) => [tag, remaining]),
      ]),
    );
  }

  #submit({ action, id, side, price, size }) {
    const handling = action === 'take' ? 'ioc' : 'rest';
    const outcome = this.#engine.submit({ owner: side, side, price, size, handling, tag: id });
    if (typeof outcome !== 'string') this.#resting.set(id, outcome);
  }

  #cancel(id) {
    const order = this.#resting.get(id);
    if (!order) return;
    this.#engine.cancel(order);
    this.#resting.delete(id);
  }
}

class PeerPlayer {
  #book = new OrderBook();

  play(commands) {
    for (const { action, id, side, price, size } of commands) {
      if (action === 'cancel') this.#book.cancel(id);
      else this.#book.limit({ id, side, price, size, timeInForce: action === 'take' ? 'IOC' : 'GTC' });
    }
  }

  queues() {
    const { bids, asks } = this.#book.snapshot();
    const queuesOf = (levels, direction) =>
      levels
        .map(({ price, orders }) => [price, orders.map(({ id, size }) => [id, size])])
        .sort(([a], [b]) => (a - b) * direction);
    return [queuesOf(bids, -1), queuesOf(asks, 1)];
  }
}
