import { Outgoing } from '../../exchange/channels/outgoing';
import { MARKET_DATA_BUFFER, type Sink, type StreamClient } from '../../exchange/channels/stream-client';
import { every, type Cancel, type Clock } from '../../exchange/clock';
import type { ExchangeApi } from '../../exchange/exchange-api';
import { HEARTBEAT_MS } from '../../protocol/frames';
import { problem, refuse } from '../../protocol/problem';
import type { Config } from '../config/config-schema';
import { hasExpired, type Caller } from '../identity/caller';

/** A client that takes nothing for this many heartbeats is cut off. It can resume when it reads again. */
const STALLED_BEATS = 30;

const RETRY_SECONDS = 5;

/** Who is at the other end of a stream. */
export interface Peer {
  readonly caller: Caller | undefined;
  readonly address: string;
}

/** A WebSocket or an event stream. */
export interface Wire extends Sink {
  /** Ends it after what has been sent. */
  end(): void;
  /** Ends it now. */
  destroy(): void;
}

interface Open extends Peer {
  readonly client: StreamClient;
  lastBuffered: number;
  stalledBeats: number;
}

/** Every open stream on this server, kept alive by one heartbeat timer. */
export class Streams {
  private readonly open = new Map<Wire, Open>();
  private readonly countByAddress = new Map<string, number>();
  private readonly stopBeating: Cancel;

  constructor(
    private readonly exchange: ExchangeApi,
    private readonly clock: Clock,
    private readonly limits: Pick<Config['limits'], 'connections' | 'connectionsPerAddress'>,
  ) {
    this.stopBeating = every(clock, HEARTBEAT_MS, () => this.beat());
  }

  /** Throws unless there is room. Call `add` in the same turn. */
  admit(address: string): void {
    const full = (key: keyof typeof this.limits): never =>
      refuse(
        'too_many_connections',
        `Too many streams are open: limits.${key} is ${this.limits[key]}.`,
        RETRY_SECONDS,
      );
    if ((this.countByAddress.get(address) ?? 0) >= this.limits.connectionsPerAddress)
      full('connectionsPerAddress');
    if (this.open.size >= this.limits.connections) full('connections');
  }

  add(wire: Wire, peer: Peer): StreamClient {
    const client = this.exchange.connect(wire, peer.caller?.accountId);
    this.count(peer.address, 1);
    this.open.set(wire, { ...peer, client, lastBuffered: 0, stalledBeats: 0 });
    return client;
  }

  remove(wire: Wire): void {
    const open = this.open.get(wire);
    if (!open) return;
    open.client.close();
    this.open.delete(wire);
    this.count(open.address, -1);
  }

  /** The stored credentials that open streams rest on. */
  credentialIds(): string[] {
    return [...new Set([...this.open.values()].flatMap((open) => credentialOf(open) ?? []))];
  }

  revoke(credentialIds: readonly string[]): void {
    const revoked = new Set<string | undefined>(credentialIds);
    for (const [wire, open] of this.open) {
      if (revoked.has(credentialOf(open)))
        this.dismiss(wire, 'The session or token of this stream has ended.');
    }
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

  private count(address: string, change: number): void {
    const count = (this.countByAddress.get(address) ?? 0) + change;
    if (count === 0) this.countByAddress.delete(address);
    else this.countByAddress.set(address, count);
  }

  private dismiss(wire: Wire, reason: string): void {
    this.remove(wire);
    wire.send(new Outgoing({ type: 'error', problem: problem('unauthenticated', reason) }));
    wire.end();
  }

  private beat(): void {
    const heartbeat = new Outgoing({ type: 'heartbeat', time: this.clock.now() });
    for (const [wire, open] of this.open) {
      const buffered = wire.buffered();
      open.stalledBeats =
        buffered > MARKET_DATA_BUFFER && buffered >= open.lastBuffered ? open.stalledBeats + 1 : 0;
      open.lastBuffered = buffered;
      if (open.stalledBeats >= STALLED_BEATS) wire.destroy();
      else if (hasExpired(open.caller, this.clock.now()))
        this.dismiss(wire, 'The JWT of this stream has expired.');
      else open.client.beat(heartbeat);
    }
  }
}

function credentialOf({ caller }: Peer): string | undefined {
  return caller?.kind === 'jwt' ? undefined : caller?.credentialId;
}
