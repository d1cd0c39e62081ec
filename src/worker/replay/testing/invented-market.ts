export const START = Date.UTC(2030, 0, 1);
export const BOOK_HEADER = 'exchange,symbol,timestamp,local_timestamp,is_snapshot,side,price,amount';
export const TRADE_HEADER = 'exchange,symbol,timestamp,local_timestamp,id,side,price,amount';

/** A row of either Tardis file, `ms` after the start. */
export function row(ms, cells, symbol = 'BTC-USD') {
  const micros = (START + ms) * 1000;
  return `coinbase,${symbol},${micros},${micros},${cells}`;
}

export function csv(header, rows) {
  return [header, ...rows, ''].join('\n');
}

/**
 * Two markets whose bids stay below 100 and asks above it, as a Tardis pair, with the times of their events.
 * With `overlap`, each side reaches that much further, and so crosses the other.
 */
export function inventMarkets(seed, { moments = 300, burst = 3, overlap = 0 } = {}) {
  let state = seed;
  const below = (limit) => (state = (state * 48_271) % 2_147_483_647) % limit;
  const symbols = ['BTC-USD', 'ETH-USD'];
  const book = symbols.flatMap((symbol) => [
    row(0, 'true,bid,90,5.1', symbol),
    row(0, 'true,ask,110,5.1', symbol),
  ]);
  const trades = [];
  const times = [];
  for (let moment = 0, ms = 0; moment < moments; moment++) {
    times.push(START + (ms += 1 + below(below(20) === 0 ? 9000 : 300)));
    const symbol = symbols[below(2)];
    const [side, taker, price] = below(2)
      ? ['bid', 'sell', 99 + overlap - below(6)]
      : ['ask', 'buy', 101 - overlap + below(6)];
    if (below(3) > 0) book.push(row(ms, `false,${side},${price},${below(4) * 2}`, symbol));
    else {
      for (let left = 1 + below(burst); left > 0; left--)
        trades.push(row(ms, `${trades.length},${taker},${price},0.${1 + below(9)}`, symbol));
    }
  }
  return { files: [csv(BOOK_HEADER, book), csv(TRADE_HEADER, trades)], times };
}
