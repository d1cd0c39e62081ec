import { Outgoing } from '../../exchange/channels/outgoing';
import type { Sink, StreamClient } from '../../exchange/channels/stream-client';
import type { SocketRequest } from '../../protocol/socket-requests';
import type { HostedExchange } from './calls';
import type { Outbox } from './outbox';

/** The page's stream of channels. It outlives any one exchange, so the page sees no break when that changes. */
export class PageStream implements Sink {
  private readonly channels = new Set<string>();
  /** The channels whose next snapshot does not follow from what the page holds. */
  private jumped = new Set<string>();
  private client: StreamClient | undefined;

  constructor(
    readonly id: number,
    private readonly outbox: Pick<Outbox<unknown>, 'send' | 'buffered'>,
  ) {}

  /** Starts every channel that the page follows afresh, from this exchange. */
  attach({ exchange, accountId }: HostedExchange): void {
    this.detach();
    this.jumped = new Set(this.channels);
    this.client = exchange.connect(this, accountId);
    void this.client.subscribe([...this.channels]);
  }

  detach(): void {
    this.client?.close();
    this.client = undefined;
  }

  receive(request: SocketRequest): void {
    if (request.op === 'subscribe') {
      for (const channel of request.channels) this.channels.add(channel);
      void this.client?.subscribe(request.channels, request.resume);
    } else if (request.op === 'unsubscribe') {
      for (const channel of request.channels) this.channels.delete(channel);
      this.client?.unsubscribe(request.channels);
    }
  }

  beat(time: number): void {
    const heartbeat = new Outgoing({ type: 'heartbeat', time });
    if (this.client) this.client.beat(heartbeat);
    else if (this.buffered() === 0) this.send(heartbeat);
  }

  drain(): void {
    this.client?.drain();
  }

  send(outgoing: Outgoing): void {
    const { message } = outgoing;
    const jump = message.type === 'snapshot' && this.jumped.delete(message.channel);
    this.outbox.send(jump ? JSON.stringify({ ...message, jump }) : outgoing.text);
  }

  buffered(): number {
    return this.outbox.buffered;
  }
}
