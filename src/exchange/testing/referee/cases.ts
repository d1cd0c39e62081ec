import { closable, cover, isArmed, isLocal, isOpen, isStop, left, units } from './amounts';
import type { Record } from './record';
import type { Stake } from './stake';

/** What a long run must meet, or it proves less than it seems to. */
export const CASES = [
  'brackets refused',
  'closing orders brought back',
  'closing orders crowded out',
  'commands decided',
  'commands expired',
  'exits opened',
  'exits replaced',
  'fills',
  'fills of icebergs',
  'fills on paper',
  'flattens that left a position',
  'guards made reduce-only',
  'guards that traded after a wait',
  'guards triggered',
  'orders expired',
  'orders refused at the limit',
  'other stops triggered',
  'own orders cleared by a guard',
  'pairs resized',
  'parts closed',
  'resets',
  'reverses with exits',
  'trailing stops moved',
] as const;

type Count = (what: (typeof CASES)[number]) => void;

/** Tallies what the latest commit did, to show that the rules had something to judge. */
export function countCases(record: Record, count: Count): void {
  for (const { command, reply, problem } of record.decisions) {
    count('commands decided');
    if (problem?.code === 'command_expired') count('commands expired');
    if (problem?.code === 'too_many_orders') count('orders refused at the limit');
    if (problem?.code === 'invalid_bracket') count('brackets refused');
    if (!reply) continue;
    if (command.type === 'resetAccount') count('resets');
    if (command.type === 'closePart') count('parts closed');
    if (reply.unclosed?.length) count('flattens that left a position');
    if (
      command.type === 'reverse' &&
      reply.orders.some((order) => order.commandId === command.id && order.bracket)
    )
      count('reverses with exits');
  }
  for (const stake of record.touched) countInStake(stake, count);
}

function countInStake(stake: Stake, count: Count): void {
  for (const { order } of stake.deals) {
    count(isLocal(stake.market) ? 'fills' : 'fills on paper');
    if (order.displaySize) count('fills of icebergs');
  }
  for (const order of stake.changed) {
    const was = stake.was.get(order.id);
    const guarded = isStop(order) && closable(stake.positionBefore, order.side) > 0;
    if (!was && order.role) count('exits opened');
    if (stake.wasReplaced(order)) count('exits replaced');
    if (order.status === 'expired') count('orders expired');
    if (stake.justTriggered(order)) {
      count(guarded ? 'guards triggered' : 'other stops triggered');
      const inItsWay = stake.changed.filter(
        (own) => own.side !== order.side && own.status === 'cancelled' && !own.bracket && !own.ocoId,
      );
      if (guarded && stake.commands.length === 0 && inItsWay.length > 0)
        count('own orders cleared by a guard');
    }
    if (!was) continue;
    if (isArmed(was) && order.filled !== was.filled && order.updatedAt - order.triggeredAt > 200)
      count('guards that traded after a wait');
    if (isStop(order) && isOpen(order) && order.reduceOnly && !was.reduceOnly)
      count('guards made reduce-only');
    if (order.trail && order.stopPrice !== was.stopPrice) count('trailing stops moved');
    if (order.reduceOnly && order.price && isOpen(order) && !isStop(order)) {
      const held = (each) => (each.status === 'waiting' ? cover(each) : units(each.heldSize));
      if (held(order) > held(was)) count('closing orders crowded out');
      if (held(order) < held(was) && order.status !== 'waiting' && left(order) >= left(was))
        count('closing orders brought back');
    }
    if (order.ocoId && !order.role && stake.amendsOf([order]).some(({ size }) => size))
      count('pairs resized');
  }
}
