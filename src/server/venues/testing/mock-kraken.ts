import { snapshotFrame, stamped, tradeFrame, updateFrame } from '../../../venues/testing/kraken-frames';
import { MockVenue } from './mock-venue';

const restName = ({ base }) => ({ BTC: 'XBT', DOGE: 'XDG' })[base] ?? base;
const asText = ({ bids, asks }) => ({
  bids: bids.map((level) => level.join(':')).join(' '),
  asks: asks.map((level) => level.join(':')).join(' '),
});
const asEntry = ({ symbol }, { id, side, price, size, time }) => ({
  id,
  symbol,
  side,
  price,
  qty: size,
  time,
});

export class MockKraken extends MockVenue {
  constructor() {
    super({ socket: '/v2', rest: '/0/public' }, (base, quote) => `${base}/${quote}`);
  }

  answer(path, query) {
    const markets = [...this.markets.values()];
    if (path === '/AssetPairs') {
      const rules = { pair_decimals: 1, lot_decimals: 8, tick_size: '0.1', status: 'online' };
      const pairs = markets.map((market) => [
        `X${restName(market)}ZUSD`,
        { wsname: `${restName(market)}/USD`, ...rules },
      ]);
      return { error: [], result: Object.fromEntries(pairs) };
    }
    if (!['/OHLC', '/Trades', '/Ticker'].includes(path)) return undefined;
    const market = markets.find((each) => `${restName(each)}USD` === query.get('pair'));
    if (!market) return { error: ['EQuery:Unknown asset pair'] };
    const found = this[path.slice(1).toLowerCase()](market, query);
    if (!found) return { error: ['EGeneral:Invalid arguments'] };
    return {
      error: [],
      result: { [`X${restName(market)}ZUSD`]: found, ...(Array.isArray(found) && { last: 0 }) },
    };
  }

  ohlc(market, query) {
    const minutes = Number(query.get('interval'));
    if (![1, 5, 15, 30, 60, 240, 1440].includes(minutes)) return undefined;
    return market
      .candles(Date.now() - 720 * minutes * 60_000 + 1, Date.now(), minutes * 60_000)
      .map(({ start, open, high, low, close, volume }) => [
        start / 1000,
        open,
        high,
        low,
        close,
        '101.0',
        volume,
        3,
      ]);
  }

  trades({ pastTrades = [] }) {
    return pastTrades.slice(-1000).map((time, id) => ['102.0', '1.50', time / 1000, 'b', 'l', '', id]);
  }

  /** The first of each pair, and the open, are today's. */
  ticker({ day }) {
    return day && { c: [day.last, '1'], h: ['1', day.high], l: ['1', day.low], v: ['1', day.volume], o: '1' };
  }

  greet(client) {
    client.send({ channel: 'status', type: 'update', data: [{ system: 'online' }] });
    client.heartbeat = setInterval(() => client.topics.size > 0 && client.send({ channel: 'heartbeat' }), 50);
  }

  hear(client, message) {
    const { method, params: { channel, symbol: symbols, depth = 10, snapshot } = {} } = message;
    const refuse = (error, symbol) => {
      this.refused.push(message);
      client.send({ method, success: false, error, symbol });
    };
    if (method === 'ping') return client.send({ method: 'pong' });
    if (!['subscribe', 'unsubscribe'].includes(method)) return refuse('Method not found');
    if (!['book', 'trade'].includes(channel) || !Array.isArray(symbols)) return refuse('Invalid params');
    if (![10, 25, 100, 500, 1000].includes(depth)) return refuse('Subscription depth not supported');
    for (const symbol of symbols) {
      const market = this.bySymbol(symbol);
      const topic = `${channel} ${symbol}`;
      if (!market) refuse(`Currency pair not supported ${symbol}`, symbol);
      else if (method === 'subscribe' && client.topics.has(topic)) refuse('Already subscribed', symbol);
      else if (method === 'unsubscribe' && client.topics.get(topic) !== depth)
        refuse('Subscription Not Found', symbol);
      else {
        client.send({ method, success: true, result: { channel, symbol } });
        if (method === 'unsubscribe') client.topics.delete(topic);
        else this.subscribe(client, market, channel, depth, snapshot);
      }
    }
  }

  subscribe(client, market, channel, depth, snapshot) {
    client.topics.set(`${channel} ${market.symbol}`, depth);
    if (channel === 'trade') {
      const latest = market.trades.slice(-50).map((trade) => asEntry(market, trade));
      if (snapshot) client.send(tradeFrame('snapshot', latest));
    } else if (this.capture) this.playCapture(client);
    else client.send(snapshotFrame(asText(market.top(depth)), { symbol: market.symbol }));
  }

  /** A level pushed beyond the depth gets no removal, and one that comes back within it is sent again. */
  sendChange(client, market, changes, before) {
    const depth = client.topics.get(`book ${market.symbol}`);
    if (!depth) return;
    const after = market.top(depth);
    const visible = (side) => {
      const known = new Map(before[side].slice(0, depth));
      const removed = changes[side].filter(([price, size]) => known.has(price) && Number(size) === 0);
      return [...removed, ...after[side].filter(([price, size]) => known.get(price) !== size)];
    };
    client.send(
      stamped(
        updateFrame(asText({ bids: visible('bids'), asks: visible('asks') }), asText(after), market.symbol),
        Date.now(),
      ),
    );
  }

  sendTrade(client, market, trade) {
    if (client.topics.has(`trade ${market.symbol}`))
      client.send(tradeFrame('update', [asEntry(market, trade)]));
  }
}
