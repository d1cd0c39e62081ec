import { formatCursor, parseCursor, type Frame, type StreamPosition } from '../../protocol/frames';
import { problem, toProblem, type Problem } from '../../protocol/problem';
import type { Observer } from '../ports/observer';
import type { Channel } from './channel';
import { Outgoing } from './outgoing';

/** One client's connection, whatever carries it. */
export interface Sink {
  send(outgoing: Outgoing): void;
  /** Bytes accepted by `send` that the client has not taken yet. */
  buffered(): number;
  /** Told of a snapshot or a resumed channel's first frame. Either is made for this client, and may be large. */
  charge?(outgoing: Outgoing): void;
  /** True if the host cannot serve this client frame by frame just now. It then calls `drain` soon. */
  defers?(): boolean;
}

/** A channel, kept running until it is released. */
export interface Lease {
  readonly channel: Channel;
  release(): void;
}

/** Finds a channel by the name a client gave, or rejects with a `ProblemError`. */
export type ChannelFinder = (name: string) => Promise<Lease>;

/**
 * Nothing is sent on a channel while more than this many bytes wait for the client. The account gets
 * more room, so that a flood of market data cannot hold up news of a fill.
 */
export const MARKET_DATA_BUFFER = 256 * 1024;
export const ACCOUNT_BUFFER = 4 * 1024 * 1024;

interface Subscription {
  lease?: Lease;
  stopListening?: () => void;
  /** The last frame that this client was sent. */
  epoch?: string;
  seq?: number;
  /** It asked to resume, and has not yet been told that it is current. */
  resuming?: boolean;
}

/**
 * One client's subscriptions. A slow client has no queue here: the server only remembers how far it got,
 * and when there is room sends what a resuming client would get, which is one merged update or else a
 * snapshot marked `gap`.
 */
export class StreamClient {
  private readonly subscriptions = new Map<string, Subscription>();
  private readonly behind = new Set<Subscription>();
  private closed = false;

  constructor(
    private readonly sink: Sink,
    private readonly find: ChannelFinder,
    private readonly maxSubscriptions: number,
    private readonly observer: Observer,
  ) {}

  get isBehind(): boolean {
    return this.behind.size > 0;
  }

  /** Where the client has got to on every channel, for it to resume from. */
  get cursor(): string {
    const positions: StreamPosition[] = [];
    for (const { epoch, seq } of this.subscriptions.values()) {
      if (epoch !== undefined && seq !== undefined) positions.push({ epoch, seq });
    }
    return formatCursor(positions);
  }

  /** Resolves with the refusals, each of which has also been sent to the client. */
  async subscribe(names: readonly string[], cursor?: string): Promise<Problem[]> {
    const positions = parseCursor(cursor);
    const refusals = await Promise.all(
      [...new Set(names)].map(async (name) => {
        const refusal = await this.open(name, positions);
        if (refusal) this.sink.send(new Outgoing({ type: 'error', channel: name, problem: refusal }));
        return refusal ?? [];
      }),
    );
    return refusals.flat();
  }

  unsubscribe(names: Iterable<string>): void {
    for (const name of names) {
      const subscription = this.subscriptions.get(name);
      if (!subscription) continue;
      this.subscriptions.delete(name);
      this.behind.delete(subscription);
      subscription.stopListening?.();
      subscription.lease?.release();
    }
  }

  /** Call when the connection may have room again. */
  drain(): void {
    for (const subscription of this.behind) {
      this.listen(subscription);
      this.deliver(subscription);
    }
  }

  /** A heartbeat says "you are current", so a client that is behind gets none. */
  beat(heartbeat: Outgoing): void {
    this.drain();
    if (this.behind.size === 0 && this.sink.buffered() <= MARKET_DATA_BUFFER) this.sink.send(heartbeat);
  }

  close(): void {
    this.closed = true;
    this.unsubscribe([...this.subscriptions.keys()]);
  }

  private async open(name: string, positions: Map<string, number>): Promise<Problem | undefined> {
    this.unsubscribe([name]);
    if (this.closed) return undefined;
    if (this.subscriptions.size >= this.maxSubscriptions) {
      return problem(
        'too_many_subscriptions',
        `A connection may have at most ${this.maxSubscriptions} channels.`,
      );
    }
    const subscription: Subscription = {};
    this.subscriptions.set(name, subscription);
    const stillWanted = (): boolean => this.subscriptions.get(name) === subscription;
    try {
      const lease = await this.find(name);
      if (stillWanted()) this.start(subscription, lease, positions.get(lease.channel.epoch));
      else lease.release();
      return undefined;
    } catch (error) {
      if (!stillWanted()) return undefined;
      this.unsubscribe([name]);
      return toProblem(error);
    }
  }

  private start(subscription: Subscription, lease: Lease, resumeFrom: number | undefined): void {
    subscription.lease = lease;
    subscription.epoch = lease.channel.epoch;
    subscription.seq = resumeFrom;
    subscription.resuming = resumeFrom !== undefined;
    this.listen(subscription);
    if (lease.channel.seq > 0) this.deliver(subscription);
  }

  private listen(subscription: Subscription): void {
    subscription.stopListening ??= (subscription.lease as Lease).channel.listen((frame) => {
      if (this.sink.defers?.()) this.putAside(subscription);
      else this.deliver(subscription, frame);
    });
  }

  /** Until the next `drain` it then costs nothing, however many frames are published. */
  private putAside(subscription: Subscription): void {
    subscription.stopListening?.();
    subscription.stopListening = undefined;
    this.behind.add(subscription);
  }

  private deliver(subscription: Subscription, latest?: Outgoing<Frame>): void {
    const { channel } = subscription.lease as Lease;
    if (this.sink.buffered() > (channel.name === 'account' ? ACCOUNT_BUFFER : MARKET_DATA_BUFFER)) {
      this.behind.add(subscription);
      return;
    }
    if (this.behind.size > 0) this.behind.delete(subscription);
    // On a cluster node, a channel changes its epoch when the leader changes.
    const from = subscription.epoch === channel.epoch ? subscription.seq : undefined;
    subscription.epoch = channel.epoch;
    subscription.seq = channel.seq;
    let frame: Outgoing<Frame> | undefined;
    if (from === undefined) frame = channel.snapshot();
    else if (latest && from === channel.seq - 1) frame = latest;
    else if (from !== channel.seq) frame = channel.catchUp(from);
    if (frame) {
      if (frame.message.type === 'snapshot' || subscription.resuming) this.sink.charge?.(frame);
      this.sink.send(frame);
      this.observer.sent?.(frame.message, from === undefined ? 0 : channel.seq - from - 1);
    }
    if (!subscription.resuming) return;
    subscription.resuming = false;
    if (frame?.message.type !== 'snapshot')
      this.sink.send(new Outgoing({ type: 'resumed', channel: channel.name }));
  }
}
