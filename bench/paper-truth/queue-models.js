import { Depth } from './real-market.js';

/** hftbacktest's queue models, from its documentation. Each gives the size ahead after its level changed. */
export const riskAverse = (ahead, _expected, size) => Math.min(ahead, size);

/** `expected` is the level's last size less what has traded since, so a trade does not count twice. */
export const power = (exponent) => (ahead, expected, size) => {
  const cancelled = expected - size;
  if (cancelled <= 0) return Math.min(ahead, size);
  const back = Math.max(0, expected - ahead);
  const fromBack = back ** exponent / (back ** exponent + Math.max(0, ahead) ** exponent || 1);
  return Math.min(size, ahead - (1 - fromBack) * cancelled + Math.min(0, back - fromBack * cancelled));
};

/**
 * When a queue model first fills a trial's order, under hftbacktest's exchange rules: once the other side
 * quotes its price, a trade goes through it, or the trades at it exceed the size ahead.
 */
export function fillByModel(model, { order: { side, price }, book, steps }) {
  const [other, sign] = side === 'buy' ? ['sell', 1] : ['buy', -1];
  const facing = new Depth();
  for (const [at, size] of book[other]) facing.set(other, at, size);
  let level = book.sizeAt(side, price);
  let ahead;
  for (const { time, place, trades = [], levels = [] } of steps()) {
    if (place) ahead = level;
    for (const trade of trades) {
      if (ahead === undefined || trade.side !== side || sign * (price - trade.price) < 0) continue;
      ahead -= trade.size;
      level -= trade.size;
      if (trade.price !== price || Math.round(ahead) < 0) return time;
    }
    for (const change of levels) {
      if (change.side === other) facing.set(other, change.price, change.size);
      else if (change.price === price) {
        if (ahead !== undefined) ahead = model(ahead, level, change.size);
        level = change.size;
      }
    }
    if (ahead !== undefined && sign * (price - facing.best(other)) >= 0) return time;
  }
  return undefined;
}
