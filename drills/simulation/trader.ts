import { chooseIntent, type TraderView } from '../../src/exchange/testing/choose-intent';
import { storedView } from '../../src/exchange/testing/referee/stored-view';
import { isOpen } from '../../src/protocol/order-status';
import { commandId, type Client } from './client';
import type { Server } from './server';
import type { World } from './world';

/** One thing that a trader might do, given what is on the screen. */
export function act(world: World, server: Server, client: Client, markets: readonly string[]): void {
  const { commands, orders, account } = client.model;
  const unsent = commands.filter(({ state, intent }) => state === 'queued' && intent.type !== 'cancelAll');
  const view: TraderView = {
    ...storedView(server.referee.record, server.venue, client.accountId, markets, world.time),
    orders: orders.filter(isOpen),
    position: (market) => Number(account?.positions.find((held) => held.market === market)?.size ?? 0),
  };
  if (unsent.length > 0 && world.chance(0.1)) client.withdraw(world.pick(unsent).id);
  else if (unsent.length > 0 && world.chance(0.06))
    client.submit({ type: 'cancelAll', ...world.pick([{}, { side: world.pick(['buy', 'sell'] as const) }]) });
  else client.submit(chooseIntent(world, view));
  if (world.strikes('reloads', 0.06))
    world.after(world.integer(0, world.pick([10, 100])), () => client.load());
}

/** A program beside the server, which sends each command once. It costs far less to run than a browser. */
export class Bot {
  private sent = 0;

  constructor(
    private readonly world: World,
    private readonly server: Server,
    readonly accountId: string,
    private readonly markets: readonly string[],
  ) {}

  act(): void {
    const { world, server, accountId } = this;
    const view = storedView(server.referee.record, server.venue, accountId, this.markets, world.time);
    server.exchange
      ?.command(accountId, { id: commandId(this.sent++), ...chooseIntent(world, view) })
      .catch((error) => {
        if (![404, 422, 503].includes(error.problem?.status)) world.violations.push(`a bot failed: ${error}`);
      });
  }
}
