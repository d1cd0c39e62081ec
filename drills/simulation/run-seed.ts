import { PAPER_MARKET } from '../../src/exchange/testing/restless-venue';
import { Client } from './client';
import { FAULTS, isSettled, violationsOf } from './invariants';
import { MAX_DELAY_MS } from './network';
import { LOCAL_MARKET, Server, type Tamper } from './server';
import { act, Bot } from './trader';
import { World } from './world';

const ACCOUNTS = ['a', 'b', 'c'];
const STORM_MS = 10_000;
const BURSTS = 4;
const BOT_COMMANDS = 16;
const VENUE_MOVES = 25;
/** Time for the last delayed message to land, and then for a retry or a reconnect. */
const LONGEST_CALM_MS = MAX_DELAY_MS + 8000;
/** Longer than two of the exchange's timers in a row: a paper stop that finds nothing waits again, with no write. */
const QUIET_MS = 2400;

/** Three traders and a venue, through a storm of faults and the calm after it. */
export async function runSeed(seed: number, tamper?: Tamper) {
  const world = new World(seed);
  const server = new Server(world, tamper);
  void server.start();
  await world.run(100);

  const markets = world.weighted([
    [5, [LOCAL_MARKET]],
    [3, [PAPER_MARKET]],
    [2, [PAPER_MARKET, LOCAL_MARKET]],
  ]);
  // A browser costs several times what a bot does, and meets the others only through the exchange.
  const browsers = world.pick([1, 1, 1, 1, 1, 1, 2, 3]);
  const clients = ACCOUNTS.slice(0, browsers).map(
    (accountId) => new Client(world, server, accountId, markets[0]),
  );
  const sometime = (times: number, task: () => void) => {
    for (let count = 0; count < times; count++) world.after(world.integer(0, STORM_MS - 200), task);
  };
  for (const client of clients) {
    client.load();
    sometime(BURSTS, () => {
      for (let clicks = world.integer(1, 4); clicks > 0; clicks--)
        world.after(world.integer(0, 60), () => act(world, server, client, markets));
    });
  }
  for (const accountId of ACCOUNTS.slice(browsers)) {
    const bot = new Bot(world, server, accountId, markets);
    sometime(BOT_COMMANDS, () => bot.act());
  }
  if (markets.includes(PAPER_MARKET)) sometime(VENUE_MOVES, () => server.venue.move());

  await world.run(STORM_MS + world.pick([0, 0, 0, 10_000]));
  world.stormy = false;
  server.venue.recover();
  const atRest = await calm(world, server, clients);

  const found = atRest ? await violationsOf(world, server, clients) : [FAULTS.restless];
  const violations = [...world.violations, ...server.referee.faults, ...found];
  for (const client of clients) client.close();
  for (const { store } of clients) world.count('commands withdrawn', store.withdrawn.size);
  return { violations, counts: world.counts, disk: server.disk };
}

/** Waits until no fault has an effect still to come, the pages are settled or overdue, and nothing is written. */
async function calm(world: World, server: Server, clients: Client[]): Promise<boolean> {
  const overdue = world.time + LONGEST_CALM_MS;
  await world.run(Math.max(0, world.lastLateArrival - world.time));
  const isReady = () => server.exchange?.isReady && clients.every(isSettled);
  while (world.time < overdue + LONGEST_CALM_MS) {
    const [writes, wasReady] = [server.writesBegun, isReady()];
    await world.run(QUIET_MS);
    if (server.writesBegun === writes && ((wasReady && isReady()) || world.time >= overdue)) return true;
  }
  return false;
}
