import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { DEFAULT_MARKETS } from '../../../src/exchange/settings/default-markets';
import type { GreedyClient } from './client';

export interface Plan {
  readonly url: string;
  readonly liveMarkets: readonly string[];
  readonly openOrders: number;
  /** How many copies of each activity that can be repeated side by side. */
  readonly copies: number;
}

type Activity = (client: GreedyClient, plan: Plan) => Promise<unknown>;

const [BTC, PEPE] = ['sim:BTC-USD', 'sim:PEPE-USD'];
const CHANNELS = [
  'tickers',
  ...DEFAULT_MARKETS.flatMap(({ symbol }) => [`book:sim:${symbol}`, `trades:sim:${symbol}`]),
];
const HEAVY_READS = [
  `/markets/${BTC}/book?depth=1000000`,
  `/markets/${BTC}/trades?limit=1000`,
  `/markets/${BTC}/candles?interval=15s&limit=1000`,
  '/markets?search=usd&limit=10000',
  '/orders',
  `/orders?status=closed&market=${PEPE}`,
  '/fills?limit=1000',
  `/fills?market=${BTC}`,
  '/account',
  '/tokens',
  '/openapi.json',
];
/** Below the simulator's whole book, so a sell at this price takes all of that on its way. */
const FLOOR = '0.000001';
const AT_ONCE = 50;

const times = <Result>(count: number, task: (index: number) => Promise<Result>) =>
  Promise.all(Array.from({ length: count }, (_, index) => task(index)));

async function forever(task: (round: number) => Promise<unknown>): Promise<never> {
  for (let round = 0; ; round++) await task(round);
}

/** Opens orders until the account may have no more. */
async function fillUp(send, activity: string, { openOrders }: Plan, orderOf: (index: number) => object) {
  for (let placed = 0; placed <= openOrders; placed += AT_ONCE)
    await times(AT_ONCE, (index) => send(activity, { type: 'place', ...orderOf(placed + index) }));
}

const ladder: Activity = async (client, plan) => {
  const send = await (await client.guest()).commander();
  const bid = (index: number) => ({
    market: BTC,
    side: 'buy',
    orderType: 'limit',
    price: String(30_000 + index),
    size: '0.001',
  });
  await forever(async () => {
    await fillUp(send, 'orders', plan, bid);
    await send('cancel-all', { type: 'cancelAll' });
  });
};

/** One sell meets a full account of icebergs and sets off a full account of stops. */
const avalanche: Activity = async (client, plan) => {
  const guests = await times(3, () => client.guest());
  const [maker, stopper, taker] = await Promise.all(guests.map((guest) => guest.commander()));
  const iceberg = {
    market: PEPE,
    side: 'buy',
    orderType: 'limit',
    price: FLOOR,
    size: '1000',
    displaySize: '1',
  };
  const stop = { market: PEPE, side: 'sell', orderType: 'stop', stopPrice: '0.0000011', size: '500' };
  const sweep = {
    market: PEPE,
    side: 'sell',
    orderType: 'limit',
    price: FLOOR,
    size: '50000000000',
    timeInForce: 'IOC',
  };
  void times(2, (copy) =>
    forever((round) => guests[copy].ask('heavy reads', HEAVY_READS[round % HEAVY_READS.length])),
  );
  await forever(async () => {
    await Promise.all([
      fillUp(maker, 'icebergs', plan, () => iceberg),
      fillUp(stopper, 'stops', plan, () => stop),
    ]);
    await taker('sweeps', { type: 'place', ...sweep });
    await sleep(500);
    for (const send of [maker, stopper, taker]) await send('resets', { type: 'resetAccount' });
  });
};

/** The largest reply for the least work, to reach the limit on bytes. The traders make the other reads. */
const reads: Activity = (client) =>
  times(2, () => forever(() => client.ask('reads', `/markets/${BTC}/trades?limit=1000`)));

/** Every local book on every connection that the address may have, half of them as event streams. */
const streams: Activity = async (client) => {
  const query = `?channels=${CHANNELS.filter((name) => name.startsWith('book:')).join()}`;
  await times(16, async () => {
    while ((await client.ask('streams', `/stream${query}`)) !== 'too_many_connections') {
      const socket = await client.socket(query);
      // Its frames are thrown away unparsed, or the drill would be measuring this process.
      socket?.['_socket'].removeAllListeners('data').resume();
    }
  });
};

const resubscribing: Activity = async (client) => {
  const socket = await client.socket();
  socket.on('message', (data: Buffer) => {
    if (data.subarray(0, 16).includes('"error"'))
      client.note('subscriptions', JSON.parse(String(data)).problem.code);
  });
  await forever(async () => {
    await client.whenLet();
    socket.send(JSON.stringify({ op: 'subscribe', channels: CHANNELS }));
    await sleep(20);
  });
};

const liveMarkets: Activity = async (client, plan) => {
  await client.socket(`?channels=${plan.liveMarkets.map((id) => `book:${id}`).join()}`);
  await forever((round) =>
    client.ask('live markets', `/markets/${plan.liveMarkets[round % plan.liveMarkets.length]}/book`),
  );
};

const asking =
  (activity: string, path: string, body?: () => object): Activity =>
  (client) =>
    forever(() => client.ask(activity, path, body?.()));

const anonymous: Activity = (client, plan) => {
  const ask = asking('anonymous commands', '/commands', () => ({ id: randomUUID(), type: 'cancelAll' }));
  return times(8, (copy) => ask(copy % 2 ? client.withToken('wrong') : client, plan));
};

const signIns: Activity = (client, plan) =>
  times(24, () =>
    asking('sign-ins', '/sessions', () => ({ name: 'nobody', password: 'a guess' }))(client, plan),
  );

const copied = (activity: Activity) => (client: GreedyClient, plan: Plan) =>
  times(plan.copies, () => activity(client, plan));

/** Each has an address of its own, so that none is held back by a limit that another has used up. */
export const STAGES: readonly (readonly [Activity, ...outcomes: string[]])[] = [
  [copied(reads), 'reads rate_limited'],
  [copied(ladder), 'commands rate_limited', 'orders too_many_orders', 'cancel-all ok'],
  [copied(anonymous), 'anonymous commands rate_limited'],
  [copied(asking('guests', '/sessions', () => ({}))), 'guests rate_limited'],
  [copied(asking('reports', '/reports', () => ({ events: [] }))), 'reports rate_limited'],
  [signIns, 'sign-ins rate_limited'],
  [asking('recordings', `/markets/${BTC}/recording`), 'recordings rate_limited'],
  [liveMarkets, 'live markets too_many_markets'],
  [copied(avalanche), 'icebergs too_many_orders', 'stops too_many_orders', 'sweeps ok'],
  [copied(resubscribing), 'subscriptions rate_limited'],
  [streams, 'streams too_many_connections'],
];
