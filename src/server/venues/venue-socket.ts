import type { Socket } from 'node:net';
import { WebSocket } from 'ws';
import { type Cancel, every } from '../../exchange/ports/clock';
import type { VenueContext } from './venue-context';
import { refusal, unreachable, VenueError } from './venue-error';

/** Coinbase's BTC-USD snapshot is one frame of 5 MB, and grows. */
const MAX_FRAME_BYTES = 64 * 1024 * 1024;
/** Silence is counted in looks, not by the clock, so that a stall of our own is not blamed on the venue. */
const LOOKS_PER_SILENCE = 6;
const LOOKS_BEFORE_PING = 2;
/** A probe goes out after each of these parts of `noFramesMs`, so one late reply costs no connection. */
const PARTS_WITHOUT_FRAMES = 3;
/** Beyond this many unsent requests the socket is given up: the next one subscribes to everything at once. */
const MAX_OUTBOX = 500;

export interface SocketListener {
  opened(): void;
  frame(text: string): void;
  /** Called at most once, and not after `close`. */
  lost(error: VenueError): void;
}

type Change = 'subscribe' | 'unsubscribe';
type Request = { readonly change: Change; readonly symbols: string[] } | { readonly message: object };

/** One WebSocket to a venue, from handshake to loss. It paces what it sends, and notices silence. */
export class VenueSocket {
  private readonly socket: WebSocket;
  private readonly name: string;
  private readonly outbox: Request[] = [];
  private readonly timers: Cancel[] = [];
  private readonly awaitingFlush: (() => void)[] = [];
  private readonly closing = new AbortController();
  private cancelSend: Cancel | undefined;
  private transport: Socket | undefined;
  private frames = 0;
  private closed = false;

  constructor(
    private readonly context: VenueContext,
    private readonly listener: SocketListener,
  ) {
    const { protocol, timings, clock, dialler } = context;
    const name = (this.name = protocol.venue.name);
    // `ws` answers the venue's pings by itself, echoing their payload.
    this.socket = new WebSocket(protocol.socketUrl, {
      ...dialler.options(protocol.socketUrl, this.closing.signal),
      maxPayload: MAX_FRAME_BYTES,
      handshakeTimeout: timings.answerMs,
    })
      .on('upgrade', (response) => (this.transport = response.socket))
      .on('open', () => this.start())
      .on('message', (data) => {
        this.frames++;
        if (!this.closed) listener.frame((data as Buffer).toString());
      })
      .on('unexpected-response', (_, { statusCode = 0, headers }) =>
        this.fail(refusal(name, statusCode, headers['retry-after'], clock.now())),
      )
      .on('error', (error) => this.fail(unreachable(name, error)))
      .on('close', () => this.fail(new VenueError('disconnected', `${name} closed the connection.`)));
  }

  /** Changes of one kind that are still waiting go out as one. */
  change(change: Change, symbols: readonly string[]): void {
    const last = this.outbox.at(-1);
    if (last && 'change' in last && last.change === change) last.symbols.push(...symbols);
    else this.enqueue({ change, symbols: [...symbols] });
  }

  send(messages: readonly object[]): void {
    for (const message of messages) this.enqueue({ message });
  }

  /** Resolves once nothing is waiting to be sent. */
  flushed(): Promise<void> {
    return new Promise((resolve) => {
      if (this.closed || this.outbox.length === 0) resolve();
      else this.awaitingFlush.push(resolve);
    });
  }

  close(): void {
    this.closed = true;
    this.announceFlush();
    this.cancelSend?.();
    for (const cancel of this.timers) cancel();
    // A closing handshake would wait on a peer that may be gone.
    this.socket.terminate();
    this.closing.abort();
  }

  private fail(error: VenueError): void {
    if (this.closed) return;
    this.close();
    this.listener.lost(error);
  }

  private start(): void {
    const { protocol, timings, clock } = this.context;
    const { keepAlive } = protocol;
    if (keepAlive) {
      this.timers.push(every(clock, timings.keepAliveMs, () => this.send([keepAlive])));
    }
    this.watchForSilence();
    this.send(protocol.greeting);
    this.listener.opened();
  }

  /**
   * Bytes show that the link is up, since a large frame on a slow link takes a while to arrive whole. Only
   * frames show that the venue is behind it: a load balancer can answer pings for a server that is gone.
   */
  private watchForSilence(): void {
    const { protocol, timings, clock } = this.context;
    const lookMs = protocol.limits.silenceMs / LOOKS_PER_SILENCE;
    const looksWithoutBytes = countUnchanged(() => this.transport?.bytesRead ?? 0);
    const looksWithoutFrames = countUnchanged(() => this.frames);
    const looksPerProbe = Math.ceil(timings.noFramesMs / PARTS_WITHOUT_FRAMES / lookMs);
    const look = (): void => {
      const [withoutBytes, withoutFrames] = [looksWithoutBytes(), looksWithoutFrames()];
      if (withoutFrames * lookMs >= timings.noFramesMs || withoutBytes >= LOOKS_PER_SILENCE) {
        this.fail(new VenueError('silence', `${this.name} has gone silent.`));
      } else if (protocol.probe) {
        if (withoutBytes === LOOKS_BEFORE_PING) this.socket.ping();
        if (withoutFrames > 0 && withoutFrames % looksPerProbe === 0) this.send([protocol.probe]);
      }
    };
    this.timers.push(every(clock, lookMs, look));
  }

  private enqueue(request: Request): void {
    if (this.closed) return;
    if (this.outbox.push(request) > MAX_OUTBOX) {
      this.fail(new VenueError('rate_limited', `Too many messages are waiting for ${this.name}.`));
    } else if (!this.cancelSend) {
      this.scheduleSend();
    }
  }

  private scheduleSend(): void {
    const { clock, messages, protocol } = this.context;
    this.cancelSend = clock.after(messages.reserve(), () => {
      const next = this.outbox.shift() as Request;
      const [message, ...rest] = 'change' in next ? protocol[next.change](next.symbols) : [next.message];
      this.outbox.unshift(...rest.map((each) => ({ message: each })));
      this.socket.send(JSON.stringify(message));
      this.cancelSend = undefined;
      if (this.outbox.length > 0) this.scheduleSend();
      else this.announceFlush();
    });
  }

  private announceFlush(): void {
    for (const resolve of this.awaitingFlush.splice(0)) resolve();
  }
}

/** Makes a function that says for how many calls in a row a figure has stood still. */
function countUnchanged(read: () => number): () => number {
  let last = read();
  let count = 0;
  return () => {
    const now = read();
    count = now === last ? count + 1 : 0;
    last = now;
    return count;
  };
}
