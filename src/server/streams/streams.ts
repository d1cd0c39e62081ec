import { Outgoing } from '../../exchange/channels/outgoing';
import { MARKET_DATA_BUFFER, type Sink, type StreamClient } from '../../exchange/channels/stream-client';
import { every, type Cancel, type Clock } from '../../exchange/clock';
import type { Exchange } from '../../exchange/exchange';
import { HEARTBEAT_MS } from '../../protocol/frames';

/** A client that takes nothing for this many heartbeats is cut off. It can resume when it reads again. */
const STALLED_BEATS = 30;

/** A WebSocket or an event stream. */
export interface Wire extends Sink {
  /** Ends it after what has been sent. */
  end(): void;
  /** Ends it now. */
  destroy(): void;
}

interface Open {
  readonly client: StreamClient;
  lastBuffered: number;
  stalledBeats: number;
}

/** Every open stream on this server, kept alive by one heartbeat timer. */
export class Streams {
  private readonly open = new Map<Wire, Open>();
  private readonly stopBeating: Cancel;

  constructor(
    private readonly exchange: Exchange,
    private readonly clock: Clock,
  ) {
    this.stopBeating = every(clock, HEARTBEAT_MS, () => this.beat());
  }

  add(wire: Wire, accountId: string | undefined): StreamClient {
    const client = this.exchange.connect(wire, accountId);
    this.open.set(wire, { client, lastBuffered: 0, stalledBeats: 0 });
    return client;
  }

  remove(wire: Wire): void {
    this.open.get(wire)?.client.close();
    this.open.delete(wire);
  }

  measure(): { streams: number; streamsBehind: number; bufferedBytes: number } {
    const figures = { streams: this.open.size, streamsBehind: 0, bufferedBytes: 0 };
    for (const [wire, { client }] of this.open) {
      figures.bufferedBytes += wire.buffered();
      if (client.isBehind) figures.streamsBehind++;
    }
    return figures;
  }

  close(): void {
    this.stopBeating();
    for (const wire of this.open.keys()) {
      this.remove(wire);
      wire.end();
    }
  }

  private beat(): void {
    const heartbeat = new Outgoing({ type: 'heartbeat', time: this.clock.now() });
    for (const [wire, open] of this.open) {
      const buffered = wire.buffered();
      open.stalledBeats =
        buffered > MARKET_DATA_BUFFER && buffered >= open.lastBuffered ? open.stalledBeats + 1 : 0;
      open.lastBuffered = buffered;
      if (open.stalledBeats >= STALLED_BEATS) wire.destroy();
      else open.client.beat(heartbeat);
    }
  }
}
