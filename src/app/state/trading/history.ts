import type { Fill, Order } from '../../../protocol/account';
import { isOpen } from '../../../protocol/order-status';

/** The newest are kept, and the API has the rest. Open orders are never dropped. */
export const CLOSED_ORDER_LIMIT = 200;
export const FILL_LIMIT = 500;

export interface Merged<Item> {
  /** Newest first. */
  readonly all: readonly Item[];
  /** What has happened that was not known before, oldest first. */
  readonly news: readonly Item[];
}

/** Keeps the higher version of each order. The news is the orders that have closed. */
export function mergeOrders(known: readonly Order[], incoming: readonly Order[]): Merged<Order> {
  if (incoming.length === 0) return { all: known, news: [] };
  const before = new Map(known.map((order) => [order.id, order]));
  const newer = new Map<string, Order>();
  for (const order of incoming) {
    const held = newer.get(order.id) ?? before.get(order.id);
    if (!held || order.version > held.version) newer.set(order.id, order);
  }
  if (newer.size === 0) return { all: known, news: [] };

  const orders = [...new Map([...before, ...newer]).values()];
  const closed = orders.filter((order) => !isOpen(order));
  const recent = new Set(
    closed.sort((a, b) => b.updatedAt - a.updatedAt || newestFirst(a, b)).slice(0, CLOSED_ORDER_LIMIT),
  );
  return {
    all: orders.filter((order) => isOpen(order) || recent.has(order)).sort(newestFirst),
    // An unknown order that is too old to keep may have been seen and dropped before.
    news: [...newer.values()].filter(
      (order) => !isOpen(order) && (before.has(order.id) || recent.has(order)),
    ),
  };
}

/** Adds fills, given oldest first, that are not there already. */
export function mergeFills(known: readonly Fill[], incoming: readonly Fill[]): Merged<Fill> {
  if (incoming.length === 0) return { all: known, news: [] };
  const ids = new Set(known.map(({ id }) => id));
  const fresh = incoming.filter(({ id }) => !ids.has(id));
  if (fresh.length === 0) return { all: known, news: [] };
  const all = [...fresh.reverse(), ...known].sort((a, b) => b.time - a.time).slice(0, FILL_LIMIT);
  return { all, news: all.filter(({ id }) => !ids.has(id)).reverse() };
}

/** Ids break ties, as counters would: a longer one is later. */
function newestFirst(a: Order, b: Order): number {
  return b.createdAt - a.createdAt || b.id.length - a.id.length || (a.id < b.id ? 1 : -1);
}
