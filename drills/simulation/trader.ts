import type { Intent } from '../../src/protocol/commands';
import { isOpen } from '../../src/protocol/order-status';
import type { Client } from './client';
import { MARKET } from './server';
import type { World } from './world';

/** One thing that a trader might do, given what is on the screen. */
export function act(world: World, client: Client): void {
  const unsent = client.model.commands.filter(
    ({ state, intent }) => state === 'queued' && intent.type !== 'cancelAll',
  );
  if (unsent.length > 0 && world.random.chance(0.1)) client.withdraw(world.pick(unsent).id);
  else client.submit(intentOf(world, client));
  if (world.strikes('reloads', 0.06))
    world.after(world.integer(0, world.pick([10, 100])), () => client.load());
}

function intentOf(world: World, client: Client): Intent {
  const side = world.pick(['buy', 'sell'] as const);
  const price = (world.integer(9997, 10_003) / 100).toFixed(2);
  const size = world.pick(['0.5', '1', '2', '7']);
  const order = { type: 'place', market: MARKET, side, size } as const;
  const orderId = world.pick(client.model.orders.filter(isOpen))?.id;
  const roll = world.integer(1, 20);
  if (roll <= 2 && orderId) return { type: 'cancel', orderId };
  if (roll <= 4 && orderId) return { type: 'amend', orderId, price };
  if (roll === 5) return { type: 'cancelAll', ...world.pick([{}, { side }]) };
  if (roll === 6) return { type: 'flatten', market: MARKET };
  if (roll === 7) return { ...order, orderType: 'stop', stopPrice: price };
  if (roll <= 9) return { ...order, orderType: 'market' };
  return { ...order, orderType: 'limit', price };
}
