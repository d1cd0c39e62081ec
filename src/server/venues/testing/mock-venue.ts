import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { gunzipSync, gzipSync } from 'node:zlib';
import { WebSocketServer } from 'ws';

/** Each mock gives all of its candles the same figures. */
const CANDLE = { open: '100.0', high: '103.0', low: '99.0', close: '102.0', volume: '1.50' };

/** A venue's side of one market. It shares no code with the books under test. */
class MockMarket {
  bids = new Map([['100.0', '1.00000000']]);
  asks = new Map([['101.0', '2.00000000']]);
  /** Oldest first. */
  trades = [];
  updateId = 1000;
  /** For a thin market: the times of all its past trades, oldest first. Without them, every interval has some. */
  pastTrades;
  /** What its ticker says of the last 24 hours. */
  day = { open: '100.0', high: '120.0', low: '80.0', last: '110.0', volume: '5000.00' };

  constructor(
    readonly symbol,
    readonly base,
    readonly quote,
  ) {}

  apply({ bids, asks }) {
    for (const [side, changes] of [
      [this.bids, bids],
      [this.asks, asks],
    ]) {
      for (const [price, size] of changes) {
        if (Number(size) === 0) side.delete(price);
        else side.set(price, size);
      }
    }
    this.updateId++;
  }

  /** The candles that start in a range, oldest first. Those without a trade have no volume. */
  candles(from, until, intervalMs) {
    const first = Math.ceil(from / intervalMs);
    const traded = this.pastTrades && new Set(this.pastTrades.map((time) => Math.floor(time / intervalMs)));
    return Array.from({ length: Math.floor(until / intervalMs) - first + 1 }, (_, n) => ({
      ...CANDLE,
      start: (first + n) * intervalMs,
      volume: traded?.has(first + n) === false ? '0.00000000' : CANDLE.volume,
    }));
  }

  top(depth = Infinity) {
    return {
      bids: [...this.bids].sort((a, b) => b[0] - a[0]).slice(0, depth),
      asks: [...this.asks].sort((a, b) => a[0] - b[0]).slice(0, depth),
    };
  }
}

/** Levels written as "price:size price:size", padded as a venue would. */
const padded = (text = '') =>
  text
    .split(/\s+/)
    .filter(Boolean)
    .map((level) => level.split(':').map((figure, index) => Number(figure).toFixed(index === 0 ? 1 : 8)));

/**
 * A venue on a loopback port, with faults on demand. A subclass speaks one protocol through `answer` (REST),
 * `hear` (a client's message), `sendChange` and `sendTrade`. Tests name markets by base, as in `BTC`.
 */
export class MockVenue {
  markets = new Map();
  clients = new Set();
  /** The path of every REST request, every message from a client, and each of those that was refused. */
  requests = [];
  messages = [];
  refused = [];
  handshakes = 0;
  /** Of every request and handshake. */
  userAgents = new Set();
  /** `{ status, headers, body }` to answer REST requests or handshakes with, in place of the real thing. */
  restFault;
  socketFault;
  restHeaders = {};
  /** Lines of a recording, to play in place of the mock's own books. */
  capture;

  private readonly sockets = new WebSocketServer({ noServer: true, autoPong: false });
  private readonly http = createServer((request, response) => this.serve(request, response));

  constructor(
    readonly paths,
    private readonly symbolOf,
    readonly quote = 'USD',
  ) {
    for (const base of ['BTC', 'ETH']) this.list(base);
  }

  list(base) {
    this.markets.set(base, new MockMarket(this.symbolOf(base, this.quote), base, this.quote));
  }

  bySymbol(symbol) {
    return [...this.markets.values()].find((market) => market.symbol === symbol);
  }

  async start() {
    this.http.on('upgrade', (request, socket, head) => this.upgrade(request, socket, head));
    await once(this.http.listen(0, '127.0.0.1'), 'listening');
    const host = `127.0.0.1:${this.http.address().port}`;
    this.config = {
      socketUrl: `ws://${host}${this.paths.socket}`,
      restUrl: `http://${host}${this.paths.rest}`,
    };
    return this;
  }

  async close() {
    this.cutConnections();
    this.http.closeAllConnections();
    await new Promise((resolve) => this.http.close(resolve));
  }

  change(base, { bids, asks }) {
    const market = this.markets.get(base);
    const before = market.top();
    const changes = { bids: padded(bids), asks: padded(asks) };
    market.apply(changes);
    for (const client of this.clients) this.sendChange(client, market, changes, before);
  }

  /** `side` is the taker's. */
  trade(base, side, size, price) {
    const market = this.markets.get(base);
    market.trades.push({ id: market.trades.length + 1, side, size, price, time: Date.now() });
    for (const client of this.clients) this.sendTrade(client, market, market.trades.at(-1));
  }

  /** Whatever `action` sends is lost on the way. */
  lose(action) {
    for (const client of this.clients) client.muted = true;
    action();
    for (const client of this.clients) client.muted = false;
  }

  /** The present connections stay open and say nothing more, not even a pong. */
  fallSilent() {
    for (const client of this.clients) client.muted = true;
  }

  /** The present connections answer pings and nothing else, like a load balancer whose server is gone. */
  hang() {
    for (const client of this.clients) client.send = () => undefined;
  }

  closeConnections() {
    for (const { socket } of this.clients) socket.close(1001);
  }

  cutConnections() {
    for (const { socket } of this.clients) socket.terminate();
  }

  broadcast(frame) {
    for (const client of this.clients) client.send(frame);
  }

  /** Refuses both REST and the socket, as a regional block does. */
  block(status, headers = {}) {
    this.restFault = this.socketFault = { status, headers };
  }

  loadCapture(path) {
    this.capture = gunzipSync(readFileSync(path))
      .toString()
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => JSON.parse(line));
  }

  playCapture(client, lines = this.capture) {
    for (const { ws } of lines) if (ws !== undefined) client.send(ws);
  }

  greet() {}

  private serve(request, response) {
    this.requests.push(request.url);
    this.userAgents.add(request.headers['user-agent']);
    const url = new URL(request.url, 'http://127.0.0.1');
    const path = url.pathname.startsWith(this.paths.rest) && url.pathname.slice(this.paths.rest.length);
    const body = this.restFault ? (this.restFault.body ?? {}) : path && this.answer(path, url.searchParams);
    const text = typeof body === 'string' ? body : JSON.stringify(body ?? {});
    const packed = text.length > 1000 && request.headers['accept-encoding']?.includes('gzip');
    response.writeHead(this.restFault?.status ?? (body ? 200 : 404), {
      ...(this.restFault?.headers ?? this.restHeaders),
      ...(packed && { 'content-encoding': 'gzip' }),
    });
    response.end(packed ? gzipSync(text) : text);
  }

  private upgrade(request, raw, head) {
    this.handshakes++;
    this.userAgents.add(request.headers['user-agent']);
    raw.on('error', () => raw.destroy());
    const fault =
      request.url === (this.paths.endpoint ?? this.paths.socket) ? this.socketFault : { status: 404 };
    if (fault) {
      const headers = Object.entries(fault.headers ?? {}).map(([name, value]) => `${name}: ${value}\r\n`);
      raw.end(`HTTP/1.1 ${fault.status} Refused\r\n${headers.join('')}content-length: 0\r\n\r\n`);
    } else {
      this.sockets.handleUpgrade(request, raw, head, (socket) => this.accept(socket));
    }
  }

  private accept(socket) {
    const client = {
      socket,
      muted: false,
      pings: 0,
      /** What it is subscribed to, by the venue's name for it. */
      topics: new Map(),
      send: (frame) => client.muted || socket.send(typeof frame === 'string' ? frame : JSON.stringify(frame)),
    };
    this.clients.add(client);
    socket.on('close', () => {
      clearInterval(client.heartbeat);
      this.clients.delete(client);
    });
    socket.on('ping', (payload) => {
      client.pings++;
      if (!client.muted) socket.pong(payload);
    });
    socket.on('message', (data) => {
      this.messages.push(JSON.parse(data));
      this.hear(client, this.messages.at(-1));
    });
    this.greet(client);
  }
}
