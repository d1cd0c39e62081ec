import { Depth } from './real-market.js';

/** A model follows the feed for this many reports before its order is placed. */
const LEAD_REPORTS = 100;
const GRACE_MS = 10_000;

/**
 * One trial for each real order, oldest first. A trial's `book` is valid until the next is drawn. Its `steps`
 * are the feed without that order's size, and what its owner did: `place`, `reduceTo` and last `cancel`.
 */
export function* trialsOf({ opening }, reports, orders) {
  const book = new Depth();
  for (const { side, price, size } of opening) book.set(side, price, size);
  let next = 0;
  for (const order of orders.toSorted((a, b) => a.messages[0].index - b.messages[0].index)) {
    const placedAt = order.messages[0].time;
    for (; reports[next + LEAD_REPORTS]?.time < placedAt; next++) {
      for (const { side, price, size } of reports[next].levels ?? []) book.set(side, price, size);
    }
    const [from, start] = [next, Math.min(placedAt, reports[next].time)];
    const filledAt = order.messages.find(({ type }) => type === 'execute')?.time;
    yield { order, filledAt, start, book, steps: () => stepsOf(order, reports, from) };
  }
}

function* stepsOf(order, reports, from) {
  const actions = actionsOf(order, reports.at(-1).time);
  let shown = 0;
  for (let next = from; next < reports.length; next++) {
    const report = reports[next];
    while (actions.length > 0 && comesFirst(actions[0], report)) yield actions.shift();
    if (actions.length === 0) return;
    if (report.trades) {
      yield report;
      continue;
    }
    const [was, is] = [shown, (shown = restingAt(order, report.index))];
    const levels = report.levels.flatMap((level) => {
      if (level.side !== order.side || level.price !== order.price)
        return level.size === level.before ? [] : level;
      return level.size - is === level.before - was ? [] : { ...level, size: level.size - is };
    });
    if (levels.length > 0) yield { time: report.time, levels };
  }
  yield* actions;
}

function comesFirst(action, report) {
  return action.time < report.time || (action.time === report.time && action.index <= report.index);
}

function actionsOf(order, endOfFile) {
  const actions = order.messages.flatMap(({ type, time, index }) => {
    const left = restingAt(order, index);
    if (type === 'add') return { time, index, place: true };
    if (type === 'execute') return left > 0 ? [] : { time: time + GRACE_MS, index, cancel: true };
    return left > 0 ? { time, index, reduceTo: left } : { time, index, cancel: true };
  });
  return actions.at(-1).cancel ? actions : [...actions, { time: endOfFile, index: Infinity, cancel: true }];
}

/** How much of a real order is in the book after a message. */
function restingAt({ messages }, index) {
  let size = 0;
  for (const message of messages) if (message.index <= index) size += message.after - message.before;
  return size;
}
