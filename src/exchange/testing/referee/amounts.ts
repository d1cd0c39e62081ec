import type { Side } from '../../../domain/market-data';
import type { Order } from '../../../protocol/account';

/** A price or a size as a whole number. No market under test has more than four decimals. */
export const units = (text: string | undefined) => Math.round(Number(text ?? 0) * 1e4);
export const shown = (amount: number) => amount / 1e4;
export const sum = <Item>(items: readonly Item[], of: (item: Item) => number) =>
  items.reduce((total, item) => total + of(item), 0);

/** Multiplied by this, a higher price is always a worse one for the side, and a position grows by a fill. */
export const sign = (side: Side) => (side === 'buy' ? 1 : -1);
export const closable = (position: number, side: Side) => Math.max(0, -sign(side) * position);

export const isOpen = ({ status }: Order) =>
  status === 'waiting' || status === 'working' || status === 'partlyFilled';
export const isStop = (order: Order) => order.stopPrice !== undefined;
export const isImmediate = ({ timeInForce }: Order) => timeInForce === 'IOC' || timeInForce === 'FOK';
export const isLocal = (market: string) => market.startsWith('sim:');
/** In the book, or on its way there. */
export const isResting = (order: Order) =>
  isOpen(order) && order.status !== 'waiting' && order.price !== null && !isImmediate(order);
/** A triggered market stop with something left to fill. */
export const isArmed = (order: Order) =>
  isOpen(order) && order.triggeredAt !== undefined && order.price === null;

export const left = (order: Order) => units(order.size) - units(order.filled);
/** What the order could still fill, now or once it has room. */
export const cover = (order: Order) => {
  if (!isOpen(order)) return 0;
  return left(order) + units(order.heldSize);
};
