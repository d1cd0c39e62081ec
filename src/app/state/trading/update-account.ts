import type { AccountData, Order } from '../../../protocol/account';
import type { CommandReply } from '../../../protocol/commands';
import type { Frame } from '../../../protocol/frames';
import { isOpen } from '../../../protocol/order-status';
import { isCurrentAfter, type ChannelEvent } from '../../backend/transport/channel-table';
import { isAboutSession } from '../../backend/transport/failures';
import { mergeFills, mergeOrders } from './history';
import { announce, step, type Effect, type Model, type Step } from './model';

export function applyChannelEvent(model: Model, event: ChannelEvent<AccountData>): Step {
  const next = { ...model, current: isCurrentAfter(event, model.current) };
  if (event.type === 'resumed') return step(model.asOf === undefined ? model : next);
  if (event.type === 'interrupted') {
    return event.problem && isAboutSession(event.problem)
      ? step(next, { type: 'recheckSession' })
      : step(next);
  }
  // Another tab has replaced the cookie, and the connection was opened with it.
  if (event.data.account.id !== model.accountId)
    return step({ ...model, current: false }, { type: 'recheckSession' });
  return applyFrame(next, event);
}

/**
 * A repeated command gets its first answer again, however old. So an order that is not in the model is taken
 * from a reply only if the channel has yet to reach it; otherwise one long since filled could return as open.
 */
export function applyReply(model: Model, reply: CommandReply): Step {
  const known = new Set(model.orders.map(({ id }) => id));
  const usable = (reply.orders ?? (reply.order ? [reply.order] : [])).filter(
    ({ id, updatedAt }) => known.has(id) || updatedAt > (model.asOf ?? -Infinity),
  );
  const { all, news } = mergeOrders(model.orders, usable);
  return step(
    { ...model, orders: all },
    ...triggers(model.orders, all),
    ...news.map((order) => announce({ kind: 'closed', order })),
  );
}

function applyFrame(model: Model, { type, time, data }: Frame<AccountData>): Step {
  const held = type === 'snapshot' ? confirmedBy(data.orders, model.orders) : model.orders;
  const orders = mergeOrders(held, data.orders);
  const fills = mergeFills(model.fills, data.fills);
  const next = { ...model, account: data.account, orders: orders.all, fills: fills.all, asOf: time };
  // The first snapshot is history, not news.
  if (model.asOf === undefined) return step(next);
  return step(
    next,
    ...triggers(model.orders, orders.all),
    ...fills.news.map((fill) => announce({ kind: 'fill', fill })),
    ...orders.news.map((order) => announce({ kind: 'closed', order })),
  );
}

function triggers(before: readonly Order[], after: readonly Order[]): Effect[] {
  const isTriggered = (order: Order): boolean => order.triggeredAt !== undefined;
  const known = new Set(before.filter(isTriggered).map(({ id }) => id));
  return after
    .filter((order) => isTriggered(order) && !known.has(order.id))
    .map((order) => announce({ kind: 'triggered', order }));
}

/** A snapshot lists every open order, so one that it leaves out is open no longer. */
function confirmedBy(snapshot: readonly Order[], held: readonly Order[]): readonly Order[] {
  const listed = new Set(snapshot.map(({ id }) => id));
  return held.filter((order) => !isOpen(order) || listed.has(order.id));
}
