import { WebSocket } from 'ws';

const POSITION = /"seq":(\d+),"prevSeq":(\w+),"time":(\d+)/;
const POSITION_WITHIN = 200;
const JOINING_AT_ONCE = 50;

/** Each server's framing. Socket.IO's is spoken by hand, so that both have equally cheap clients. */
export const TICKBOOK = {
  path: (channel) => `/api/v1/ws?channels=${channel}`,
  answer: () => undefined,
  parse: (text) => JSON.parse(text),
};
export const SOCKET_IO = {
  path: () => '/socket.io/?EIO=4&transport=websocket',
  // It joins the main namespace when the connection opens, and answers pings.
  answer: (text) => ({ 0: '40', 2: '3' })[text[0]],
  parse: (text) => JSON.parse(text.slice(2))[1],
};

/** Many clients of one channel. Each checks that it misses no frame, and the first keeps all it gets. */
export class Audience {
  frames = [];
  #sockets = [];
  #watch;
  #failure;
  /** When frame 0 was due, judged by the frame that left most promptly. */
  #origin = Infinity;

  constructor(protocol, intervalMs) {
    this.protocol = protocol;
    this.intervalMs = intervalMs;
  }

  async join(url, channel, count) {
    const address = url.replace('http', 'ws') + this.protocol.path(channel);
    while (this.#sockets.length < count) {
      const length = Math.min(JOINING_AT_ONCE, count - this.#sockets.length);
      await Promise.all(Array.from({ length }, () => this.#connect(address)));
    }
  }

  /**
   * Resolves once every client has frame `last`, with what arrived meanwhile. Lag counts from when a frame
   * was due, so a server that publishes late gains nothing.
   */
  until(last) {
    if (this.#failure) throw this.#failure;
    const waiting = new Set(this.#sockets.filter((client) => client.seq < last));
    if (waiting.size === 0) throw new Error(`Frame ${last} has already passed.`);
    return new Promise((resolve, reject) => {
      this.#watch = { last, waiting, resolve, reject, lags: [], bytes: 0 };
    });
  }

  leave() {
    for (const { socket } of this.#sockets) socket.terminate();
  }

  #connect(address) {
    const client = { socket: new WebSocket(address, { skipUTF8Validation: true }), seq: 0 };
    this.#sockets.push(client);
    return new Promise((resolve, reject) => {
      client.socket.on('error', reject);
      client.socket.on('close', () => this.#fail('The server closed a socket.'));
      client.socket.on('message', (data) => {
        if (client.seq === 0 && data.includes('"snapshot"')) resolve();
        this.#receive(client, data);
      });
    });
  }

  #receive(client, data) {
    const head = data.toString('latin1', 0, POSITION_WITHIN);
    const position = POSITION.exec(head);
    if (!position) {
      const answer = this.protocol.answer(head);
      return answer && client.socket.send(answer);
    }
    const seq = Number(position[1]);
    if (client.seq > 0 && seq !== client.seq + 1) this.#fail(`Frame ${seq} followed ${client.seq}.`);
    client.seq = seq;
    if (client === this.#sockets[0]) this.frames.push(this.protocol.parse(data.toString()));
    if (position[2] === 'null') return;
    this.#origin = Math.min(this.#origin, Number(position[3]) - seq * this.intervalMs);
    this.#count(client, data.length);
  }

  #count(client, bytes) {
    const watch = this.#watch;
    if (!watch) return;
    watch.lags.push(Date.now() - (this.#origin + client.seq * this.intervalMs));
    watch.bytes += bytes;
    if (client.seq < watch.last || !watch.waiting.delete(client) || watch.waiting.size > 0) return;
    this.#watch = undefined;
    watch.resolve(watch);
  }

  #fail(message) {
    this.#failure ??= new Error(message);
    this.#watch?.reject(this.#failure);
  }
}
