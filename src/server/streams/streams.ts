import { Outgoing } from '../../exchange/channels/outgoing';
import { MARKET_DATA_BUFFER, type Sink, type StreamClient } from '../../exchange/channels/stream-client';
import type { ExchangeApi } from '../../exchange/exchange-api';
import { every, type Cancel, type Clock } from '../../exchange/ports/clock';
import { HEARTBEAT_MS } from '../../protocol/frames';
import { problem, refuse } from '../../protocol/problem';
import type { Config } from '../config/config-schema';
import { WorkScheduler } from '../guards/work-scheduler';
import { hasExpired, type Caller } from '../identity/caller';
import { FrameAllowance } from './frame-allowance';

/** A client that takes nothing for this many heartbeats is cut off. It can resume when it reads again. */
const STALLED_BEATS = 30;

/** A heartbeat may cost each stream a write, so the thread is let go after this many. */
export const BEATS_PER_TURN = 500;

const RETRY_SECONDS = 5;

/** Who is at the other end of a stream. */
export interface Peer {
  readonly caller: Caller | undefined;
  readonly address: string;
}

/** A WebSocket or an event stream. */
export interface Wire extends Sink {
  /** Whether this message will share a write with others. Unless a wire says so, none does. */
  isBatched?(outgoing: Outgoing): boolean;
  /** Ends it after what has been sent. */
  end(): void;
  /** Ends it now. */
  destroy(): void;
}

interface Open extends Peer {
  readonly client: StreamClient;
  lastBuffered: number;
  stalledBeats: number;
  /** It is waiting for a turn, in which it will catch up. */
  deferred: boolean;
}

/** What an address's streams share. */
interface AddressUse {
  streams: number;
  /** How many of them are waiting for a turn. The others then wait too, so the address has only its turns. */
  deferred: number;
  readonly allowance: FrameAllowance;
}

/** Every open stream on this server, kept alive by one heartbeat timer. */
export class Streams {
  private readonly open = new Map<Wire, Open>();
  private readonly byAddress = new Map<string, AddressUse>();
  private readonly byCredential = new Map<string, Set<Wire>>();
  private readonly scheduler: WorkScheduler;
  private readonly stopBeating: Cancel;
  private beating = false;

  constructor(
    private readonly exchange: ExchangeApi,
    private readonly clock: Clock,
    private readonly limits: Pick<
      Config['limits'],
      'connections' | 'connectionsPerAddress' | 'framesPerSecond'
    >,
  ) {
    this.scheduler = new WorkScheduler(clock);
    this.stopBeating = every(clock, HEARTBEAT_MS, () => this.startBeat());
  }

  /** Throws unless there is room. Call `add` in the same turn. */
  admit(address: string): void {
    const full = (key: keyof typeof this.limits): never =>
      refuse(
        'too_many_connections',
        `Too many streams are open: limits.${key} is ${this.limits[key]}.`,
        RETRY_SECONDS,
      );
    if ((this.byAddress.get(address)?.streams ?? 0) >= this.limits.connectionsPerAddress)
      full('connectionsPerAddress');
    if (this.open.size >= this.limits.connections) full('connections');
  }

  add(wire: Wire, peer: Peer): StreamClient {
    const use = this.byAddress.get(peer.address) ?? {
      streams: 0,
      deferred: 0,
      allowance: new FrameAllowance(this.limits.framesPerSecond, this.clock),
    };
    const sink: Sink = {
      send(outgoing) {
        use.allowance.spend(outgoing.text.length, wire.isBatched?.(outgoing) ? 'batched' : 'alone');
        wire.send(outgoing);
      },
      buffered: () => wire.buffered(),
      charge: (outgoing) => wire.charge?.(outgoing),
      defers: () => {
        if (!open.deferred && (use.deferred > 0 || use.allowance.isSpent)) this.defer(open, use);
        return open.deferred;
      },
    };
    const client = this.exchange.connect(sink, peer.caller?.accountId, peer.address);
    const open: Open = { ...peer, client, lastBuffered: 0, stalledBeats: 0, deferred: false };
    this.open.set(wire, open);
    use.streams++;
    this.byAddress.set(peer.address, use);
    const credential = credentialOf(peer);
    if (credential !== undefined)
      this.byCredential.set(credential, (this.byCredential.get(credential) ?? new Set<Wire>()).add(wire));
    return client;
  }

  remove(wire: Wire): void {
    const open = this.open.get(wire);
    if (!open) return;
    open.client.close();
    this.open.delete(wire);
    const use = this.byAddress.get(open.address);
    if (use && --use.streams === 0) this.byAddress.delete(open.address);
    const credential = credentialOf(open) ?? '';
    const wires = this.byCredential.get(credential);
    if (wires?.delete(wire) && wires.size === 0) this.byCredential.delete(credential);
  }

  /** The stored credentials that open streams rest on. */
  credentialIds(): string[] {
    return [...this.byCredential.keys()];
  }

  /** The accounts that have a stream open. */
  accountIds(): string[] {
    return [...new Set([...this.open.values()].flatMap(({ caller }) => caller?.accountId ?? []))];
  }

  revoke(credentialIds: readonly string[]): void {
    for (const id of credentialIds) {
      for (const wire of this.byCredential.get(id) ?? [])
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

  /** Beyond its address's allowance a stream is served as a slow one is, as often as there is time to spare. */
  private defer(open: Open, use: AddressUse): void {
    open.deferred = true;
    use.deferred++;
    this.scheduler.run(open.address, () => {
      open.deferred = false;
      use.deferred--;
      open.client.drain();
    });
  }

  private dismiss(wire: Wire, reason: string): void {
    this.remove(wire);
    wire.send(new Outgoing({ type: 'error', problem: problem('unauthenticated', reason) }));
    wire.end();
  }

  private startBeat(): void {
    if (this.beating) return;
    const left = [...this.open.keys()];
    const beatSome = (): void => {
      const heartbeat = new Outgoing({ type: 'heartbeat', time: this.clock.now() });
      for (const wire of left.splice(0, BEATS_PER_TURN)) this.beat(wire, heartbeat);
      this.beating = left.length > 0;
      if (this.beating) this.clock.soon(beatSome);
    };
    beatSome();
  }

  private beat(wire: Wire, heartbeat: Outgoing): void {
    const open = this.open.get(wire);
    if (!open) return;
    const buffered = wire.buffered();
    open.stalledBeats =
      buffered > MARKET_DATA_BUFFER && buffered >= open.lastBuffered ? open.stalledBeats + 1 : 0;
    open.lastBuffered = buffered;
    if (open.stalledBeats >= STALLED_BEATS) wire.destroy();
    else if (hasExpired(open.caller, this.clock.now()))
      this.dismiss(wire, 'The JWT of this stream has expired.');
    else if (!open.deferred) open.client.beat(heartbeat);
  }
}

function credentialOf({ caller }: Peer): string | undefined {
  return caller?.kind === 'jwt' ? undefined : caller?.credentialId;
}
