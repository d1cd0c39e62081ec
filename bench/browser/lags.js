import { STAMP_PERIOD } from './tape.js';

/**
 * Matches the book frames that were read with the first paint to show each. See probe.js.
 * A frame that was never painted counts as having waited until the end of the run.
 */
export function lagsOf(heard, { shown, showsNothing, endedAt }) {
  const frames = heard
    .map(([isSnapshot, seq, sent, received]) => ({ isSnapshot, seq, sent, received }))
    .filter(({ received }) => received <= endedAt);
  const waiting = frames.filter(({ isSnapshot }) => !isSnapshot).sort((a, b) => a.seq - b.seq);
  const lags = {
    paints: 0,
    snapshots: frames.length - waiting.length,
    receivedToPainted: [],
    sentToPainted: [],
  };
  const settle = (count, at) => {
    for (const { sent, received } of waiting.splice(0, count)) {
      lags.receivedToPainted.push(at - received);
      lags.sentToPainted.push(at - sent);
    }
  };
  for (const { stamp, at } of shown) {
    // A page that shows no rows is done with a frame as soon as it has it.
    const isShown = ({ seq, received }) =>
      received <= at && (showsNothing || seq % STAMP_PERIOD === (stamp ?? NaN) % STAMP_PERIOD);
    const count = waiting.findLastIndex(isShown) + 1;
    if (count > 0) lags.paints++;
    settle(count, at);
  }
  settle(Infinity, endedAt);
  return lags;
}
