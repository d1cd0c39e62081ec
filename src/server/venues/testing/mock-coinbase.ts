import { MockVenue } from './mock-venue';

const MAX_BOOKS = 16;
const GRANULARITIES = {
  ONE_MINUTE: 60,
  FIVE_MINUTE: 300,
  FIFTEEN_MINUTE: 900,
  ONE_HOUR: 3600,
  ONE_DAY: 86_400,
};

function bookEvent(type, { symbol }, { bids, asks }) {
  const event_time = new Date().toISOString();
  const side = (name, levels) =>
    levels.map(([price, size]) => ({ side: name, price_level: price, new_quantity: size, event_time }));
  return { type, product_id: symbol, updates: [...side('bid', bids), ...side('offer', asks)] };
}

/** Newest first, and with the maker's side. */
function tradeEvent(type, { symbol }, trades) {
  const entries = trades.map(({ id, side, price, size, time }) => ({
    trade_id: String(id),
    product_id: symbol,
    price,
    size,
    side: side === 'buy' ? 'SELL' : 'BUY',
    time: new Date(time).toISOString(),
  }));
  return { type, trades: entries.reverse() };
}

export class MockCoinbase extends MockVenue {
  productsPerPage = 1000;

  constructor() {
    super(
      { socket: '', endpoint: '/', rest: '/api/v3/brokerage/market' },
      (base, quote) => `${base}-${quote}`,
    );
  }

  answer(path, query) {
    if (path === '/products') return this.capture?.find(({ url }) => url).body ?? this.productPage(query);
    const [, symbol = '', candles] = /^\/products\/([^/]+)(\/candles)?$/.exec(path) ?? [];
    const market = this.bySymbol(decodeURIComponent(symbol));
    if (!market) return undefined;
    return candles ? this.candles(market, query) : market.day && this.product(market);
  }

  /** Newest first, and without those that had no trade. */
  candles(market, query) {
    const seconds = GRANULARITIES[query.get('granularity')];
    const [start, end] = [query.get('start'), query.get('end')].map(Number);
    if (!seconds || (end - start) / seconds > 350) return undefined;
    const candles = market
      .candles(start * 1000, Math.min(end * 1000, Date.now()), seconds * 1000)
      .filter(({ volume }) => Number(volume) > 0);
    return {
      candles: candles.reverse().map((candle) => ({ ...candle, start: String(candle.start / 1000) })),
    };
  }

  product({ day: { open, high, low, last, volume } }) {
    const change = ((last / open - 1) * 100).toFixed(14);
    return {
      price: last,
      price_percentage_change_24h: change,
      volume_24h: volume,
      high_24h: high,
      low_24h: low,
    };
  }

  productPage(query) {
    const all = this.products();
    const start = Number(query.get('cursor')?.replace('from+', '') ?? 0);
    const end = start + this.productsPerPage;
    const more = end < all.length;
    return {
      products: all.slice(start, end),
      pagination: { has_next: more, next_cursor: more ? `from+${end}` : '' },
    };
  }

  products() {
    const rules = { price_increment: '0.1', base_increment: '0.00000001', status: 'online' };
    return [...this.markets.values()].flatMap(({ symbol }) => [
      { product_id: symbol, alias: '', ...rules },
      { product_id: `${symbol}C`, alias: symbol, ...rules },
    ]);
  }

  greet(client) {
    let sequence = 0;
    // A capture has its own numbers.
    client.publish = (channel, event) =>
      this.capture || client.send({ channel, sequence_num: sequence++, events: [event] });
  }

  hear(client, message) {
    const { type, channel, product_ids: symbols = [] } = message;
    const refuse = (error) => {
      this.refused.push(message);
      client.send({ type: 'error', message: error });
    };
    const markets = symbols.map((symbol) => this.bySymbol(symbol.replace(/USDC$/, 'USD')));
    const books = [...client.topics.keys()].filter((topic) => topic.startsWith('level2')).length;
    if (!['subscribe', 'unsubscribe'].includes(type)) return refuse('unknown message type');
    if (!['level2', 'market_trades', 'heartbeats'].includes(channel)) return refuse('authentication failure');
    if (markets.includes(undefined)) return refuse('failure to subscribe');
    if (type === 'subscribe' && channel === 'level2' && books + markets.length > MAX_BOOKS) {
      return refuse('too many L2 streams requested in a single session');
    }
    for (const market of markets) {
      if (type === 'unsubscribe') client.topics.delete(`${channel} ${market.symbol}`);
      else this.subscribe(client, channel, market);
    }
    if (channel === 'heartbeats') client.heartbeat = setInterval(() => client.publish('heartbeats', {}), 50);
    if (this.capture && channel === 'market_trades') this.playCapture(client);
    client.publish('subscriptions', { subscriptions: {} });
  }

  subscribe(client, channel, market) {
    client.topics.set(`${channel} ${market.symbol}`, true);
    if (channel === 'level2') client.publish('l2_data', bookEvent('snapshot', market, market.top()));
    else client.publish(channel, tradeEvent('snapshot', market, market.trades.slice(-100)));
  }

  sendChange(client, market, changes) {
    if (client.topics.has(`level2 ${market.symbol}`))
      client.publish('l2_data', bookEvent('update', market, changes));
  }

  sendTrade(client, market, trade) {
    if (client.topics.has(`market_trades ${market.symbol}`)) {
      client.publish('market_trades', tradeEvent('update', market, [trade]));
    }
  }
}
