import { randomUUID } from 'node:crypto';
import type { Duplex } from 'node:stream';
import type { Logger } from 'pino';
import type { RawData, WebSocket } from 'ws';
import { Outgoing } from '../../exchange/channels/outgoing';
import { ACCOUNT_BUFFER, type StreamClient } from '../../exchange/channels/stream-client';
import type { ExchangeApi } from '../../exchange/exchange-api';
import type { ServerMessage } from '../../protocol/frames';
import { parseInput } from '../../protocol/parse';
import { refuse, toProblem } from '../../protocol/problem';
import { socketRequestSchema } from '../../protocol/socket-requests';
import type { CommandGuard } from '../guards/command-guard';
import { checkNesting } from '../guards/nesting';
import type { GuardServices } from '../guards/request-guards';
import { hasExpired } from '../identity/caller';
import { canWait, FrameWriter, type WriteRounds } from './frame-writer';
import type { Peer, Streams, Wire } from './streams';

const GOING_AWAY = 1001;
const CLOSE_GRACE_MS = 1000;
/** How long a socket that sends too much goes unread. */
const PAUSE_MS = 1000;
/** A socket with this many messages waiting for their turn goes unread until they have had it. */
const MAX_WAITING_MESSAGES = 32;

export interface SocketServices extends GuardServices {
  readonly log: Logger;
  readonly exchange: ExchangeApi;
  readonly commands: CommandGuard;
  readonly streams: Streams;
}

/** One WebSocket: subscriptions and commands in, frames and replies out. */
export class SocketSession implements Wire {
  private readonly client: StreamClient;
  private readonly writer: FrameWriter;
  /** What this socket's own limits are counted by. */
  private readonly key = randomUUID();
  private ended = false;
  private waiting = 0;
  private resting = false;

  constructor(
    private readonly socket: WebSocket,
    private readonly connection: Duplex,
    private readonly peer: Peer,
    private readonly services: SocketServices,
    rounds: WriteRounds,
  ) {
    this.writer = new FrameWriter(socket, connection, rounds);
    this.client = services.streams.add(this, peer);
  }

  start(channels: readonly string[], resume: string | undefined): void {
    this.socket
      .on('message', (data) => this.enqueue(data))
      .on('ping', () => this.countMessage())
      .on('pong', () => this.countMessage())
      .on('error', (error) => this.services.log.debug({ err: error }, 'A socket failed'))
      .on('close', () => this.services.streams.remove(this));
    this.connection.on('drain', () => this.client.drain());
    void this.client.subscribe(channels, resume);
  }

  charge({ text }: Outgoing): void {
    const { snapshotBytes, readBytes } = this.services.rates;
    snapshotBytes.spend(this.key, text.length);
    readBytes.spend(this.peer.address, text.length);
  }

  send(outgoing: Outgoing): void {
    // Channels stop before this point. Only answers to a client that asks and never reads can reach it.
    if (this.buffered() > 4 * ACCOUNT_BUFFER) this.destroy();
    else this.writer.send(outgoing);
  }

  isBatched({ message }: Outgoing): boolean {
    return canWait(message);
  }

  buffered(): number {
    return this.writer.buffered;
  }

  end(): void {
    // The client can go on sending until it has answered the close.
    this.ended = true;
    this.writer.flush();
    this.socket.close(GOING_AWAY, 'The server is closing this stream.');
    setTimeout(() => this.destroy(), CLOSE_GRACE_MS).unref();
  }

  destroy(): void {
    this.socket.terminate();
  }

  private enqueue(data: RawData): void {
    if (++this.waiting >= MAX_WAITING_MESSAGES) this.socket.pause();
    this.services.scheduler.run(this.peer.address, () => {
      this.waiting--;
      this.receive(data);
      this.readOn();
    });
  }

  private readOn(): void {
    if (this.socket.isPaused && this.waiting === 0 && !this.resting) this.socket.resume();
  }

  private receive(data: RawData): void {
    if (this.ended) return;
    try {
      const json = parseJson(data as Buffer);
      checkNesting(json, this.services.config.limits.jsonDepth);
      const request = parseInput(socketRequestSchema, json, 'message');
      if (request.op === 'command') void this.command(request.command);
      else if (request.op === 'subscribe') this.subscribe(request.channels, request.resume);
      else {
        this.countMessage();
        this.client.unsubscribe(request.channels);
      }
    } catch (error) {
      this.countMessage();
      this.say({ type: 'error', problem: toProblem(error) });
    }
  }

  private subscribe(channels: readonly string[], resume: string | undefined): void {
    const { messages, snapshotBytes, readBytes } = this.services.rates;
    const problem =
      messages.refusal(this.key) ?? snapshotBytes.refusal(this.key) ?? readBytes.refusal(this.peer.address);
    this.countMessage(Math.max(1, channels.length));
    if (!problem) return void this.client.subscribe(channels, resume);
    // As after any refusal, the client no longer has the channel.
    this.client.unsubscribe(channels);
    for (const channel of channels) this.say({ type: 'error', channel, problem });
  }

  /** Refusing costs time too, so a socket over its limit is left unread and TCP holds the sender back. */
  private countMessage(weight = 1): void {
    const { messages } = this.services.rates;
    if (!messages.refusal(this.key)) messages.spend(this.key, weight);
    else if (!this.resting) {
      this.resting = true;
      this.socket.pause();
      setTimeout(() => {
        this.resting = false;
        this.readOn();
      }, PAUSE_MS).unref();
    }
  }

  private async command(command: { id: string }): Promise<void> {
    try {
      const { caller, address } = this.peer;
      if (!caller || hasExpired(caller, Date.now()))
        refuse('unauthenticated', 'Commands need a valid session cookie or bearer token.');
      const { commands, exchange } = this.services;
      this.say({
        type: 'reply',
        status: 200,
        ...(await commands.submit(exchange, caller.accountId, address, command)),
        id: command.id,
      });
    } catch (error) {
      const problem = toProblem(error);
      this.countMessage();
      this.say({ type: 'reply', id: command.id, status: problem.status, problem });
    }
  }

  private say(message: ServerMessage): void {
    this.send(new Outgoing(message));
  }
}

function parseJson(data: Buffer): unknown {
  try {
    return JSON.parse(data.toString());
  } catch {
    return refuse('malformed', 'The message is not JSON.');
  }
}
