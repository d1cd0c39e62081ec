import { Channel } from '../../exchange/channels/channel';
import { modelFor } from '../../exchange/channels/models';
import type { ChannelName, Frame, StreamPosition } from '../../protocol/frames';
import type { BookData } from '../../protocol/markets';
import { ProblemError } from '../../protocol/problem';
import type { LeaderLink } from './leader-link';
import { subjects } from './subjects';

/** Frames that overtake a snapshot wait for it. Beyond this many they are dropped, which shows as another gap. */
const MAX_EARLY_FRAMES = 2000;

/**
 * This node's copy of one of the leader's channels. It keeps the leader's epoch and numbers, so a client can
 * resume on any node. A lost message shows as a gap, and a snapshot repairs it.
 */
export class Mirror {
  readonly channel: Channel;
  private stopListening: (() => void) | undefined;
  private listenedTerm: number | undefined;
  private syncing: Promise<void> | undefined;
  private early: Frame[] = [];
  private synced = false;
  private stalls = 0;
  private closed = false;

  constructor(
    readonly key: string,
    name: ChannelName,
    private readonly link: LeaderLink,
    private readonly onFailure: (error: unknown) => void,
  ) {
    this.channel = new Channel(name, '', modelFor(name));
  }

  /** Resolves once the leader has accepted the channel, or rejects with its refusal. */
  ready(): Promise<void> {
    return this.synced ? Promise.resolve() : this.sync();
  }

  /** Compares with where the leader says it is, which is how the loss of the latest frame is noticed. */
  check(position: StreamPosition | null | undefined): void {
    const { epoch, seq } = this.channel;
    if (!position || (position.seq > 0 && (position.epoch !== epoch || position.seq > seq))) this.repair();
  }

  /** Tells a book's viewers that it is stale. The epoch is this node's own, so that nobody resumes from it. */
  stall(reason: string, time: number): void {
    const { channel } = this;
    if (!channel.name.startsWith('book:') || channel.seq === 0 || channel.epoch.startsWith(this.link.node))
      return;
    const { message } = channel.snapshot();
    const data: BookData = { ...(message.data as BookData), status: 'stale', reason };
    channel.accept({
      ...message,
      epoch: `${this.link.node}-${(++this.stalls).toString(36)}-${time.toString(36)}`,
      seq: 1,
      time,
      data,
    });
  }

  close(): void {
    this.closed = true;
    this.stopListening?.();
  }

  private receive(frame: Frame): void {
    const { epoch, seq } = this.channel;
    if (this.syncing) {
      if (this.early.length < MAX_EARLY_FRAMES) this.early.push(frame);
    } else if (frame.epoch === epoch && frame.seq <= seq) {
      // The snapshot already holds it.
    } else if (frame.type === 'snapshot' || (frame.epoch === epoch && frame.prevSeq === seq)) {
      this.channel.accept(frame);
    } else {
      this.repair();
    }
  }

  private repair(): void {
    this.sync().catch((error: unknown) => {
      // The next check tries again. Until then the book must not pass for live.
      if (error instanceof ProblemError) this.stall(error.message, Date.now());
      else this.onFailure(error);
    });
  }

  private sync(): Promise<void> {
    return (this.syncing ??= this.fetchSnapshot().then(
      () => {
        this.syncing = undefined;
        for (const frame of this.early.splice(0)) this.receive(frame);
      },
      (error: unknown) => {
        this.syncing = undefined;
        this.early = [];
        throw error;
      },
    ));
  }

  private async fetchSnapshot(): Promise<void> {
    const { link, channel } = this;
    if (this.listenedTerm !== link.term && !this.closed) {
      this.stopListening?.();
      this.listenedTerm = link.term;
      this.stopListening = link.bus.subscribe(subjects.frames(link.term, this.key), (json) =>
        this.receive(JSON.parse(json) as Frame),
      );
    }
    const snapshot = await link.call('follow', this.key);
    this.synced = true;
    if (!snapshot || (snapshot.epoch === channel.epoch && snapshot.seq === channel.seq)) return;
    channel.accept(snapshot.epoch === channel.epoch ? { ...snapshot, gap: true } : snapshot);
  }
}
