/**
 * The market as a level-2 feed would report it, in order. A report is sent at `time`, knows the messages up
 * to `index`, and holds either `trades` or `levels`. An interval of 0 reports each message by itself.
 */
export function reportsOf({ messages }, { bookMs, tradesMs }) {
  const trades = batches(
    messages.filter(({ type }) => type === 'execute' || type === 'hidden'),
    tradesMs,
  ).map(({ time, index, batch }) => ({ time, index, trades: batch }));
  const books = batches(
    messages.filter(({ type }) => type !== 'hidden'),
    bookMs,
  ).map(({ time, index, batch }) => ({ time, index, levels: netChanges(batch) }));
  // Of a message's own two reports, the trade comes first. Where two batches fall due together, the book does.
  const reports = tradesMs === 0 ? [...trades, ...books] : [...books, ...trades];
  return reports.sort((a, b) => a.time - b.time || (tradesMs === 0 ? a.index - b.index : 0));
}

function batches(messages, ms) {
  if (ms === 0) return messages.map((each) => ({ time: each.time, index: each.index, batch: [each] }));
  const due = new Map();
  for (const message of messages) {
    const time = (Math.floor(message.time / ms) + 1) * ms;
    if (due.has(time)) due.get(time).push(message);
    else due.set(time, [message]);
  }
  return Array.from(due, ([time, batch]) => ({ time, index: batch.at(-1).index, batch }));
}

function netChanges(batch) {
  const levels = new Map();
  for (const { side, price, before, after } of batch) {
    const key = `${side} ${price}`;
    levels.set(key, { side, price, before: levels.get(key)?.before ?? before, size: after });
  }
  return [...levels.values()];
}
