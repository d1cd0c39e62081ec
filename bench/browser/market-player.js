import { CHANGES_PER_FRAME, Tape } from './tape.js';

const TRADES_PER_FRAME = 10;
const RECENT_TRADES = 100;
const INTEGRITY = { method: 'engine', checks: 0, resyncs: 0 };

/** A channel whose frames each go to every socket as they are: never merged, whatever is waiting. */
class Channel {
  sockets = new Set();
  seq = 0;

  constructor(name, epoch, state) {
    Object.assign(this, { name, epoch, state });
  }

  join(socket) {
    this.sockets.add(socket);
    socket.send(this.#frame('snapshot', null, Date.now(), JSON.stringify(this.state())));
  }

  publish(time, data) {
    const frame = this.#frame('update', this.seq++, time, data);
    for (const socket of this.sockets) socket.send(frame);
  }

  #frame(type, prevSeq, time, data) {
    const { name, epoch, seq } = this;
    return `{"channel":"${name}","type":"${type}","epoch":"${epoch}","seq":${seq},"prevSeq":${prevSeq},"time":${time},"data":${data}}`;
  }
}

/** Plays one market's tape on its book and trades channels, while anyone listens. */
export class MarketPlayer {
  #tape;
  #recent = [];
  #tradeCount = 0;
  #owed = { frames: 0, tradeFrames: 0 };

  constructor(market, seed) {
    this.id = `sim:${market.symbol}`;
    this.#tape = new Tape(market, seed);
    const snapshot = () => ({ status: 'live', integrity: INTEGRITY, ...this.levels() });
    this.book = new Channel(`book:${this.id}`, `book${seed}`, snapshot);
    this.trades = new Channel(`trades:${this.id}`, `trades${seed}`, () => ({ trades: this.#recent }));
  }

  levels() {
    return this.#tape.book(this.book.seq);
  }

  /** Sends what fell due in the `ms` since `from`. It is dated `from`, so a late generator shows as lag. */
  play(from, ms, { changesPerSecond = 0, tradesPerSecond = 0 }) {
    const { book, trades } = this;
    if (book.sockets.size + trades.sockets.size === 0) return;
    const owed = this.#owed;
    owed.frames += (changesPerSecond * ms) / 1000 / CHANGES_PER_FRAME;
    owed.tradeFrames += (tradesPerSecond * ms) / 1000 / TRADES_PER_FRAME;
    for (; owed.frames >= 1; owed.frames--) book.publish(from, this.#tape.update(book.seq + 1));
    for (; owed.tradeFrames >= 1; owed.tradeFrames--) trades.publish(from, this.#nextTrades(from));
  }

  #nextTrades(time) {
    const trades = Array.from({ length: TRADES_PER_FRAME }, () => ({
      id: String(++this.#tradeCount),
      time,
      ...this.#tape.trade(this.book.seq),
    }));
    this.#recent = [...this.#recent, ...trades].slice(-RECENT_TRADES);
    return JSON.stringify({ trades });
  }
}
