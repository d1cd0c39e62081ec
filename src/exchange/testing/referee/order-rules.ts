import { closable, isImmediate, isLocal, isOpen, isResting, left, sign, sum, units } from './amounts';
import type { Rule } from './rule';

export const closedIsFinal: Rule = {
  fault: 'a closed order changed',
  stake({ was }, fail) {
    for (const order of was.values()) if (!isOpen(order)) fail(order.id);
  },
};

export const fillsAddUp: Rule = {
  fault: 'an order does not agree with its fills',
  stake(stake, fail) {
    for (const order of new Set([...stake.changed, ...stake.deals.map((deal) => deal.order)])) {
      const before = stake.changed.includes(order) ? stake.was.get(order.id) : order;
      if (units(order.filled) !== units(before?.filled) + stake.filledOf(order)) fail(order.id);
      if (left(order) < 0) fail(`${order.id} is overfilled`);
    }
  },
};

export const terms: Rule = {
  fault: 'an order traded against its terms',
  stake(stake, fail) {
    for (const { order, fill, price } of stake.deals) {
      const worse = (limit?: string | null) => !limit || sign(order.side) * (price - units(limit)) > 0;
      const amends = stake.amendsOf([order]);
      const first =
        stake.was.get(order.id) ?? stake.commands.find(({ reply }) => reply.id === order.commandId);
      // An order that was placed and moved in one commit leaves no copy with its first limit.
      const limits = [order.price, ...amends.map((amend) => amend.price), first?.['price']];
      if (order.price && limits.every(worse) && (amends.length === 0 || stake.was.has(order.id)))
        fail(`${order.id} passed its limit`);
      if (order.postOnly && fill.liquidity === 'taker') fail(`${order.id} is post-only and took`);
    }
    for (const order of stake.changed) {
      if (order.timeInForce === 'FOK' && !isOpen(order) && order.filled !== '0' && left(order) > 0)
        fail(`${order.id} is fill-or-kill and filled in part`);
    }
  },
  landed({ open }, fail) {
    for (const order of open) if (isImmediate(order)) fail(`${order.id} is immediate and still open`);
  },
};

export const goodTill: Rule = {
  fault: 'an order did not keep to its time',
  stake({ deals, changed }, fail) {
    for (const { order, fill } of deals) if (fill.time >= order.goodTill) fail(`${order.id} traded late`);
    for (const order of changed)
      if (order.status === 'expired' && !(order.updatedAt >= order.goodTill))
        fail(`${order.id} expired early`);
  },
  landed({ open }, fail, { time }) {
    for (const order of open) if (order.goodTill <= time) fail(`${order.id} is still open`);
  },
};

export const reduceOnly: Rule = {
  fault: 'a reduce-only order opened a position',
  stake(stake, fail) {
    for (const { order, size, before } of stake.deals) {
      // A stop can become reduce-only later in the commit in which it fills.
      const placed = stake.commands.find(({ command }) => command.id === order.commandId)?.command;
      const bound = (stake.was.get(order.id) ?? (order.role ? order : placed))?.['reduceOnly'];
      if (bound && !stake.wasReset && size > closable(before, order.side)) fail(order.id);
    }
  },
};

export const selfTrade: Rule = {
  fault: 'an account traded with itself',
  commit({ commit: { fills }, hasSimulator }, fail) {
    const local = hasSimulator ? [] : fills.filter(({ fill }) => isLocal(fill.market));
    for (let at = 1; at < local.length; at += 2)
      if (local[at].accountId === local[at - 1].accountId) fail(`fill ${local[at].fill.id}`);
  },
};

export const uncrossed: Rule = {
  fault: 'the book is crossed',
  atRest({ market, open }, fail, { stakes }) {
    if (!isLocal(market)) return;
    const bid = Math.max(
      ...open.map((order) => (order.side === 'buy' && isResting(order) ? +order.price : 0)),
    );
    for (const other of stakes.filter((stake) => stake.market === market))
      for (const order of other.open)
        if (order.side === 'sell' && isResting(order) && +order.price <= bid) fail(`at ${order.price}`);
  },
};

export const paperFills: Rule = {
  fault: 'a paper fill is not one that the venue offered',
  stake({ market, deals }, fail, record) {
    if (isLocal(market)) return;
    for (const { order, fill, price } of deals) {
      const offers = ({ live, bids, asks, trade }) => {
        const prices = (fill.side === 'buy' ? asks : bids).map(([level]) => units(level));
        if (fill.liquidity === 'taker') return live && prices.includes(price);
        const reaches = (offer: number) => sign(fill.side) * (price - offer) >= 0;
        return live && (prices.some(reaches) || (trade && reaches(units(trade))));
      };
      // A resting order hears of the market late when work is put off, and of what traded while it awaited a book.
      const heardSince = Math.max(order.createdAt, record.isPrompt ? record.earliestArrival(fill.time) : 0);
      const since = fill.liquidity === 'maker' ? heardSince : fill.time;
      if (!record.venueAt(since, fill.time).some(offers)) fail(`fill ${fill.id}`);
    }
  },
};

export const openOrderLimit: Rule = {
  fault: 'an account passed its limit of open orders',
  stake({ owner }, fail, record) {
    const open = record.openOrders(owner);
    if (3 * open.length <= record.settings.limits.openOrders) return;
    const exitsToCome = ({ id, bracket }) =>
      Object.keys(bracket ?? {}).filter(
        (field) =>
          field !== 'trailing' &&
          !open.some(({ parentId, role }) => parentId === id && field.startsWith(role)),
      ).length;
    let count = sum(open, (order) => (isImmediate(order) ? 0 : 1) + exitsToCome(order));
    // While a reverse is on its way, the old position's exits and the new one's can never both be open.
    for (const stake of record.stakes.filter((each) => each.owner === owner)) {
      const closing = stake.open.filter(({ side }) => closable(stake.position, side) > 0);
      const old = closing.filter((order) => order.reduceOnly && !isImmediate(order));
      count -= Math.min(old.length, sum(closing.filter(isImmediate), exitsToCome));
    }
    if (count > record.settings.limits.openOrders) fail(`${count} with the exits to come`);
  },
};
