import { MockVenue } from './mock-venue';

const INTERVALS = { '1s': 1, '1m': 60, '5m': 300, '15m': 900, '1h': 3600, '4h': 14_400, '1d': 86_400 };

export class MockBinance extends MockVenue {
  /** Snapshots to give before the present one, as a lagging cache would. */
  oldSnapshots = [];

  constructor() {
    super({ socket: '', endpoint: '/stream', rest: '' }, (base, quote) => base + quote, 'USDT');
  }

  answer(path, query) {
    if (path === '/api/v3/exchangeInfo') return { symbols: this.symbols() };
    const market = this.bySymbol(query.get('symbol'));
    const limit = Number(query.get('limit'));
    if (!market || limit > 5000) return undefined;
    if (path === '/api/v3/depth') return this.capture ? this.playSnapshot() : this.snapshot(market, limit);
    if (path === '/api/v3/ticker/24hr' && market.day) {
      const { open, high, low, last, volume } = market.day;
      return { openPrice: open, highPrice: high, lowPrice: low, lastPrice: last, volume };
    }
    const intervalMs = INTERVALS[query.get('interval')] * 1000;
    if (path !== '/api/v3/klines' || !intervalMs || limit > 1000) return undefined;
    const end = Math.min(Number(query.get('endTime') ?? Infinity), Date.now());
    return market
      .candles(end - limit * intervalMs + 1, end, intervalMs)
      .map(({ start, open, high, low, close, volume }) => [
        start,
        open,
        high,
        low,
        close,
        volume,
        start + intervalMs - 1,
      ]);
  }

  snapshot(market, limit) {
    return this.oldSnapshots.shift() ?? { lastUpdateId: market.updateId, ...market.top(limit) };
  }

  playSnapshot() {
    return this.capture.find(({ url }) => url).body;
  }

  symbols() {
    const filters = [
      { filterType: 'PRICE_FILTER', tickSize: '0.10000000' },
      { filterType: 'LOT_SIZE', stepSize: '0.00000001' },
    ];
    const listing = ({ symbol, base, quote }) => ({ symbol, baseAsset: base, quoteAsset: quote, filters });
    return [
      ...Array.from(this.markets.values(), (market) => ({ ...listing(market), status: 'TRADING' })),
      { ...listing({ symbol: 'OLDUSDT', base: 'OLD', quote: 'USDT' }), status: 'BREAK' },
    ];
  }

  hear(client, message) {
    const { method, params, id } = message;
    if (method === 'LIST_SUBSCRIPTIONS') return client.send({ result: [...client.topics.keys()], id });
    const valid = (stream) => /^[a-z0-9\P{ASCII}]+@(depth@100ms|trade)$/u.test(stream);
    if (!['SUBSCRIBE', 'UNSUBSCRIBE'].includes(method) || !Number.isInteger(id) || !params?.every(valid)) {
      this.refused.push(message);
      return client.send({ error: { code: 2, msg: 'Invalid request' }, id });
    }
    for (const stream of params) {
      if (method === 'SUBSCRIBE') client.topics.set(stream, true);
      else client.topics.delete(stream);
    }
    client.send({ result: null, id });
    // The rest follows when the test says so, once the snapshot has been taken.
    if (this.capture)
      this.playCapture(
        client,
        this.capture.slice(
          0,
          this.capture.findIndex(({ url }) => url),
        ),
      );
  }

  playRestOfCapture() {
    const rest = this.capture.slice(this.capture.findIndex(({ url }) => url));
    for (const client of this.clients) this.playCapture(client, rest);
  }

  sendChange(client, market, { bids, asks }) {
    const { updateId } = market;
    this.publish(client, market, 'depth@100ms', {
      e: 'depthUpdate',
      E: Date.now(),
      U: updateId,
      u: updateId,
      b: bids,
      a: asks,
    });
  }

  sendTrade(client, market, { id, side, price, size, time }) {
    this.publish(client, market, 'trade', {
      e: 'trade',
      t: id,
      p: price,
      q: size,
      T: time,
      m: side === 'sell',
    });
  }

  publish(client, { symbol }, name, event) {
    const stream = `${symbol.toLowerCase()}@${name}`;
    if (client.topics.has(stream)) client.send({ stream, data: { ...event, s: symbol } });
  }
}
