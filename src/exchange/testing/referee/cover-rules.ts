import type { Order } from '../../../protocol/account';
import {
  closable,
  cover,
  isImmediate,
  isLocal,
  isOpen,
  isResting,
  isStop,
  left,
  shown,
  sign,
  sum,
  units,
} from './amounts';
import type { Record } from './record';
import type { Rule } from './rule';
import type { Stake } from './stake';

/** The orders whose amends may shrink this one. A take-profit's leave the stop-loss alone. */
const resizers = (stake: Stake, order: Order) =>
  order.role === 'stopLoss' ? [order] : [order, ...stake.siblingsOf(order)];

/** The least of the position that an order must still cover, unless something had the right to close it. */
function owed(stake: Stake, order: Order): number {
  const was = stake.was.get(order.id);
  const placed = stake.commands.find(({ command }) => command.id === order.commandId)?.command;
  const asked = was ? cover(was) : order.role ? 0 : units(placed?.['size']);
  const amended = stake
    .amendsOf(resizers(stake, order))
    .flatMap(({ size, order: { filled } }) => (size ? [units(size) - units(filled)] : []));
  if (stake.wasReset) return 0;
  const pair = [order, ...stake.siblingsOf(order)];
  let rest = Math.min(asked, ...amended);
  for (const deal of stake.deals) {
    if (!was && deal.id < Number(order.id)) continue;
    rest = Math.min(rest, closable(deal.before, order.side)) - (pair.includes(deal.order) ? deal.size : 0);
  }
  return Math.min(rest, closable(stake.position, order.side));
}

function mayEnd(stake: Stake, order: Order): boolean {
  if (isOpen(order)) return false;
  if (order.status === 'expired' || stake.ownerCancelled(order)) return true;
  const takesAlong = (other: Order) =>
    stake.ownerCancelled(other) && !(stake.wasReplaced(other) && other.side === order.side);
  return stake
    .siblingsOf(order)
    .some((other) => stake.justTriggered(other) || (!order.role && takesAlong(other)));
}

export const stopGuards: Rule = {
  fault: 'a stop stopped guarding its position',
  stake(stake, fail) {
    for (const order of stake.changed) {
      if (isStop(order) && cover(order) < owed(stake, order) && !mayEnd(stake, order))
        fail(`${order.id} is ${order.status}, and should cover ${shown(owed(stake, order))}`);
    }
  },
};

/** An ordinary limit order ends on reaching its owner's own order, or on arriving where it may not trade. */
function mayBeTurnedAway(stake: Stake, order: Order, record: Record): boolean {
  if (order.role || isOpen(order)) return false;
  const limits = (each: Order) => [
    each.price,
    stake.was.get(each.id)?.price,
    ...stake.amendsOf([each]).map(({ price }) => price),
  ];
  const crosses = (own: Order) =>
    own.side !== order.side &&
    limits(own).some((limit) => limit && sign(order.side) * (units(order.price) - units(limit)) >= 0);
  return (
    [...stake.open, ...stake.changed].some(crosses) ||
    (order.postOnly && order.status === 'cancelled' && !isLocal(order.market)) ||
    (order.status === 'rejected' && record.venueAt(order.updatedAt).some(({ live }) => !live)) ||
    stake.siblingsOf(order).some((other) => !isOpen(other))
  );
}

export const closingOrderKept: Rule = {
  fault: 'a reduce-only order was cut for good while its position stood',
  stake(stake, fail, record) {
    for (const order of stake.changed) {
      if (!order.reduceOnly || isStop(order) || isImmediate(order)) continue;
      if (cover(order) >= owed(stake, order) || mayEnd(stake, order)) continue;
      if (!mayBeTurnedAway(stake, order, record))
        fail(`${order.id} is ${order.status}, and should cover ${shown(owed(stake, order))}`);
    }
  },
};

export const closingOrderReturns: Rule = {
  fault: 'a reduce-only order stayed cut though there was room',
  atRest({ open, position }, fail) {
    for (const order of open) {
      const isOut = order.status === 'waiting';
      if (!order.reduceOnly || order.price === null || (isStop(order) && !order.triggeredAt)) continue;
      if (!isOut && !order.heldSize) continue;
      const fillsFirst = (other: Order) =>
        other !== order &&
        other.side === order.side &&
        other.status !== 'waiting' &&
        (other.price === null || sign(order.side) * (units(other.price) - units(order.price)) >= 0);
      const room = closable(position, order.side) - sum(open.filter(fillsFirst), left);
      if ((isResting(order) ? left(order) : 0) < Math.min(room, cover(order))) fail(order.id);
    }
  },
};

export const pairsMoveTogether: Rule = {
  fault: 'the legs of a pair did not change together',
  stake(stake, fail, record) {
    for (const order of stake.changed) {
      const others = stake.siblingsOf(order).filter(isOpen);
      if (others.length === 0) continue;
      const [other] = others;
      if (isOpen(order) && (order.triggeredAt || other.triggeredAt))
        fail(`${order.id} and ${other.id} are both open after a trigger`);
      if (order.role) {
        const shrunk = order.role === 'stopLoss' && stake.amendsOf([order]).some(({ size }) => size);
        const alone = stake.commands.length === 1 && stake.deals.length === 0;
        if (shrunk && alone && cover(order) < cover(stake.was.get(order.id)) && cover(other) > cover(order))
          fail(`take-profit ${other.id} is larger than its stop-loss`);
      } else if (isOpen(order)) {
        // A leg that has become reduce-only alone follows the position, and its partner does not.
        if (order.reduceOnly === other.reduceOnly && cover(order) !== cover(other))
          fail(`${order.id} and ${other.id} differ in size`);
      } else if (!other.triggeredAt && (record.isPrompt || order.status !== 'expired')) {
        if (stake.wasReplaced(order) && other.reduceOnly) continue;
        const guards = isStop(other) && everClosable(stake, other);
        if (!guards || order.status === 'filled' || ownerNamed(stake, order))
          fail(`${other.id} outlived ${order.id}`);
      }
    }
  },
};

const everClosable = ({ positionBefore, deals }: Stake, { side }: Order) =>
  [positionBefore, ...deals.map(({ after }) => after)].some((position) => closable(position, side) > 0);

const ownerNamed = (stake: Stake, order: Order) =>
  stake.commands.some(
    ({ command: { type }, reply }) =>
      (type === 'cancel' || type === 'cancelAll') &&
      (reply.orders ?? [reply.order]).some(({ id }) => id === order.id),
  );
