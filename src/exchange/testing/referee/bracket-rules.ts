import type { Order } from '../../../protocol/account';
import { closable, cover, isLocal, isStop, shown, sign, sum, units } from './amounts';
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

export const exitsClearEntry: Rule = {
  fault: 'a bracket was accepted with an exit on the wrong side of its fill',
  commit({ decisions, touched, settings }, fail) {
    for (const { command, reply } of decisions) {
      if (command.type !== 'place' || !command.bracket || !reply || isStop(reply.order)) continue;
      if (!isLocal(command.market) && settings.paperLatencyMs > 0) continue;
      const { stopLoss, takeProfit } = command.bracket;
      // The reply may show later fills too, but as a taker an order fills only on arrival, or when amended.
      const stake = touched.find(({ changed }) => changed.some(({ id }) => id === reply.order.id));
      if (stake.amendsOf([reply.order]).length > 0) continue;
      let onArrival = units(reply.order.filled);
      for (const { order, fill, price, size } of stake.deals) {
        if (order.id !== reply.order.id || fill.liquidity !== 'taker' || (onArrival -= size) < 0) continue;
        const beyond = (exit: string) => sign(order.side) * (units(exit) - price);
        if (stopLoss && beyond(stopLoss) >= 0) fail(`${order.id} filled at ${fill.price}, stop ${stopLoss}`);
        if (takeProfit && beyond(takeProfit) <= 0)
          fail(`${order.id} filled at ${fill.price}, past its target`);
      }
    }
  },
};
