import type { ChannelName, DataOf, Frame } from '../../protocol/frames';
import { Outgoing } from './outgoing';

/** How one kind of channel adds up its frames. */
export interface ChannelModel<Data> {
  reset(snapshot: Data): void;
  apply(update: Data): void;
  snapshot(): Data;
  /** One update with the same effect as all of these in turn. */
  merge(updates: readonly Data[]): Data;
  /** How many rows an update holds. */
  weigh(update: Data): number;
}

/** Updates kept for clients that resume or fall behind. Beyond either bound they get a snapshot. */
const BACKLOG_FRAMES = 2048;
const BACKLOG_ROWS = 20_000;

export type FrameListener = (frame: Outgoing<Frame>) => void;

/**
 * A numbered stream of frames, and the state they add up to. That state is built from published frames
 * only, so a snapshot never shows what has not been committed.
 */
export class Channel<Data extends DataOf<ChannelName> = DataOf<ChannelName>> {
  private lastSeq = 0;
  private lastTime = 0;
  private readonly listeners = new Set<FrameListener>();
  /** The updates up to `lastSeq`, with none missing. */
  private backlog: Data[] = [];
  private backlogRows = 0;
  private cachedSnapshot: Outgoing<Frame> | undefined;
  /** Clients that fall behind together catch up from the same place. */
  private cachedCatchUp: { readonly seq: number; readonly frame: Outgoing<Frame> } | undefined;

  constructor(
    readonly name: ChannelName,
    private currentEpoch: string,
    private readonly model: ChannelModel<Data>,
  ) {}

  get epoch(): string {
    return this.currentEpoch;
  }

  /** Zero until the first snapshot. */
  get seq(): number {
    return this.lastSeq;
  }

  listen(listener: FrameListener): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  publish(type: Frame['type'], data: Data, time: number): void {
    const { name: channel, epoch, lastSeq } = this;
    this.accept({
      channel,
      type,
      epoch,
      seq: lastSeq + 1,
      prevSeq: type === 'snapshot' ? null : lastSeq,
      time,
      data,
    });
  }

  /** Takes in a frame that is numbered already: any snapshot, or the very next update. */
  accept(frame: Frame): void {
    const data = frame.data as Data;
    if (frame.type === 'snapshot') {
      this.model.reset(data);
      this.backlog = [];
      this.backlogRows = 0;
    } else {
      this.model.apply(data);
      this.remember(data);
    }
    this.currentEpoch = frame.epoch;
    this.lastSeq = frame.seq;
    this.lastTime = frame.time;
    this.cachedSnapshot = this.cachedCatchUp = undefined;
    const outgoing = new Outgoing(frame);
    for (const listener of this.listeners) listener(outgoing);
  }

  snapshot(): Outgoing<Frame> {
    return (this.cachedSnapshot ??= this.frame(null, this.model.snapshot()));
  }

  /** One frame that brings a client from an earlier `seq` to the present. */
  catchUp(seq: number): Outgoing<Frame> {
    if (this.cachedCatchUp?.seq === seq) return this.cachedCatchUp.frame;
    const missed = this.lastSeq - seq;
    const frame =
      missed > 0 && missed <= this.backlog.length
        ? this.frame(seq, this.model.merge(this.backlog.slice(-missed)))
        : new Outgoing({ ...this.snapshot().message, gap: true });
    this.cachedCatchUp = { seq, frame };
    return frame;
  }

  private frame(prevSeq: number | null, data: Data): Outgoing<Frame> {
    const type = prevSeq === null ? 'snapshot' : 'update';
    const { name: channel, epoch, lastSeq: seq, lastTime: time } = this;
    return new Outgoing({ channel, type, epoch, seq, prevSeq, time, data });
  }

  private remember(update: Data): void {
    this.backlog.push(update);
    this.backlogRows += this.model.weigh(update);
    while (this.backlog.length > BACKLOG_FRAMES || this.backlogRows > BACKLOG_ROWS) {
      this.backlogRows -= this.model.weigh(this.backlog.shift() as Data);
    }
  }
}
