import type { Order } from '../../../protocol/account';
import { closable, cover, isLocal, isStop, shown, sign, sum, units } from './amounts';
import type { Record } from './record';
import type { Rule } from './rule';
import type { Stake } from './stake';

const ROLES = ['stopLoss', 'takeProfit'] as const;

const exitsOf = (orders: Iterable<Order>, entry: Order, role?: string) =>
  [...orders].filter((order) => order.parentId === entry.id && (role ?? order.role) === order.role);

/** Follows the commit's fills in turn, to what an exit of the entry must cover after the last. */
function owedTo(stake: Stake, entry: Order, role: string): number {
  const side = entry.side === 'buy' ? 'sell' : 'buy';
  let owed = sum(exitsOf(stake.openBefore, entry, role), cover);
  for (const { order, size, before, after } of stake.deals) {
    if (order === entry) owed += Math.max(0, size - closable(before, entry.side));
    if (order.parentId === entry.id) owed = Math.max(0, owed - size);
    owed = Math.min(owed, closable(after, side));
  }
  return owed;
}

export const exitsCover: Rule = {
  fault: "a bracket's exit does not cover what its entry opened",
  stake(stake, fail) {
    if (stake.wasReset) return;
    for (const entry of new Set(stake.deals.map(({ order }) => order))) {
      if (!entry.bracket) continue;
      const exits = exitsOf(stake.changed, entry);
      for (const role of ROLES) {
        if (!entry.bracket[role] && !entry.bracket[`${role}Offset`]) continue;
        const own = exitsOf(exits, entry, role);
        const excused =
          own.some((exit) => stake.ownerCancelled(exit)) ||
          stake.amendsOf(role === 'stopLoss' ? own : exits).length > 0 ||
          (role === 'takeProfit' && exits.some((exit) => exit.triggeredAt));
        const owed = owedTo(stake, entry, role);
        if (!excused && sum(exitsOf(stake.open, entry, role), cover) < owed)
          fail(`the ${role} of ${entry.id} should cover ${shown(owed)}`);
      }
    }
  },
};

export const exitsWithinEntry: Rule = {
  fault: "a bracket's exits traded more than its entry",
  stake(stake, fail, { resized }) {
    for (const { order } of stake.deals) {
      const entry = stake.all.get(order.parentId);
      if (!entry || resized.has(entry.id)) continue;
      if (sum(exitsOf(stake.all.values(), entry), ({ filled }) => units(filled)) > units(entry.filled))
        fail(entry.id);
    }
  },
};

/** On paper, the first price that an order could expect when it was accepted, if the venue's book alone says. */
function expectedOnPaper(record: Record, stake: Stake, order: Order): string | undefined {
  const { side, price, createdAt } = order;
  const events = record.venueAt(record.earliestArrival(createdAt), createdAt);
  const hasTaken = [...stake.all.values()].some(
    (other) => other !== order && other.side === side && other.filled !== '0',
  );
  if (hasTaken || events.some(({ trade, time }) => trade || time === createdAt)) return undefined;
  const [best] = events.at(-1)[side === 'buy' ? 'asks' : 'bids'][0] ?? [];
  return best && (price === null || sign(side) * (units(price) - units(best)) >= 0) ? best : undefined;
}

/** The reply may show later fills too, but as a taker an order fills only on arrival, or when amended. */
function filledOnArrival({ deals }: Stake, { id, filled }: Order): string[] {
  let onArrival = units(filled);
  return deals
    .filter(
      ({ order, fill, size }) => order.id === id && fill.liquidity === 'taker' && (onArrival -= size) >= 0,
    )
    .map(({ fill }) => fill.price);
}

export const exitsClearEntry: Rule = {
  fault: 'a bracket was accepted with an exit on the wrong side of its fill',
  commit(record, fail) {
    for (const { command, reply } of record.decisions) {
      if (command.type !== 'place' || !command.bracket || !reply || isStop(reply.order)) continue;
      const { stopLoss, takeProfit } = command.bracket;
      const { id, side, market } = reply.order;
      const stake = record.touched.find(({ changed }) => changed.some((order) => order.id === id));
      if (stake.amendsOf([reply.order]).length > 0) continue;
      // A paper order meets a later book, which may have moved past its exits.
      const prices = isLocal(market)
        ? filledOnArrival(stake, reply.order)
        : [expectedOnPaper(record, stake, stake.all.get(id))].filter(Boolean);
      for (const price of prices) {
        const beyond = (exit: string) => sign(side) * (units(exit) - units(price));
        if (stopLoss && beyond(stopLoss) >= 0) fail(`${id} at ${price}, stop ${stopLoss}`);
        if (takeProfit && beyond(takeProfit) <= 0) fail(`${id} at ${price}, past its target`);
      }
    }
  },
};
