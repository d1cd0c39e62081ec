import type { Duplex } from 'node:stream';
import type { RawData, WebSocket } from 'ws';
import { Outgoing } from '../../exchange/channels/outgoing';
import { ACCOUNT_BUFFER, type StreamClient } from '../../exchange/channels/stream-client';
import type { ServerMessage } from '../../protocol/frames';
import { parseInput } from '../../protocol/parse';
import { refuse, toProblem } from '../../protocol/problem';
import { socketRequestSchema } from '../../protocol/socket-requests';
import type { Services } from '../services';
import type { Wire } from './streams';

const GOING_AWAY = 1001;
const CLOSE_GRACE_MS = 1000;

/** One WebSocket: subscriptions and commands in, frames and replies out. */
export class SocketSession implements Wire {
  private readonly client: StreamClient;

  constructor(
    private readonly socket: WebSocket,
    private readonly connection: Duplex,
    private readonly accountId: string | undefined,
    private readonly services: Services,
  ) {
    this.client = services.streams.add(this, accountId);
  }

  start(channels: readonly string[], resume: string | undefined): void {
    this.socket
      .on('message', (data) => this.receive(data))
      .on('error', (error) => this.services.log.debug({ err: error }, 'A socket failed'))
      .on('close', () => this.services.streams.remove(this));
    this.connection.on('drain', () => this.client.drain());
    void this.client.subscribe(channels, resume);
  }

  send(outgoing: Outgoing): void {
    // Channels stop before this point. Only answers to a client that asks and never reads can reach it.
    if (this.buffered() > 4 * ACCOUNT_BUFFER) this.destroy();
    else this.socket.send(outgoing.text);
  }

  buffered(): number {
    return this.socket.bufferedAmount;
  }

  end(): void {
    this.socket.close(GOING_AWAY, 'The server is closing this stream.');
    setTimeout(() => this.destroy(), CLOSE_GRACE_MS).unref();
  }

  destroy(): void {
    this.socket.terminate();
  }

  private receive(data: RawData): void {
    try {
      const request = parseInput(socketRequestSchema, parseJson(data as Buffer), 'message');
      if (request.op === 'subscribe') void this.client.subscribe(request.channels, request.resume);
      else if (request.op === 'unsubscribe') this.client.unsubscribe(request.channels);
      else void this.command(request.command);
    } catch (error) {
      this.say({ type: 'error', problem: toProblem(error) });
    }
  }

  private async command(command: { id: string }): Promise<void> {
    try {
      const accountId =
        this.accountId ?? refuse('unauthenticated', 'Commands need a session cookie or a bearer token.');
      this.say({
        type: 'reply',
        status: 200,
        ...(await this.services.exchange.command(accountId, command)),
        id: command.id,
      });
    } catch (error) {
      const problem = toProblem(error);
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
