import { CANDLE_INTERVALS, candleOf, rollUp } from '../../domain/candles';
import type { Trade } from '../../domain/market-data';
import { BookModel } from '../../exchange/channels/models';
import type { FeedEvent } from '../../venues/feed';
import type { Recording } from '../../venues/recording/reading/recording';
import { Packed, type Keyframe, type TimelineSegment, type SegmentTrades, type Timeline } from './timeline';

export interface TimelineLimits {
  /** The events between keyframes. It grows to twice a keyframe's size, so deep books cannot fill memory. */
  readonly segmentBytes: number;
  /** Events stay unpacked for this much, at several times the memory, so a short file is never parsed again. */
  readonly unpackedBytes: number;
  /** The rest of a recording is left unread once this much is held. */
  readonly totalBytes: number;
}

export const TIMELINE_LIMITS: TimelineLimits = {
  segmentBytes: 256_000,
  unpackedBytes: 20_000_000,
  totalBytes: 500_000_000,
};

export interface BuiltTimeline {
  readonly timeline: Timeline;
  /** Set if only the first part fitted. */
  readonly warning?: string;
}

/** Reads a recording to its end, or to the limit. Throws if it cannot be read or holds nothing to play. */
export async function buildTimeline(recording: Recording, limits = TIMELINE_LIMITS): Promise<BuiltTimeline> {
  const writer = new SegmentWriter(limits);
  let warning: string | undefined;
  for await (const batch of recording.events()) {
    if (writer.bytes >= limits.totalBytes) {
      warning = describeLimit(limits.totalBytes, writer.time);
      for (const event of writer.endings(warning)) writer.add(event);
      break;
    }
    for (const event of batch) writer.add(event);
  }
  const segments = writer.finish();
  if (!segments[0] || !writer.hasMarketData) throw new Error('The recording holds no book and no trades.');
  const { instruments } = recording;
  return { timeline: { instruments, segments, start: segments[0].start, end: writer.time }, warning };
}

function describeLimit(bytes: number, time: number): string {
  return (
    `The page holds at most ${bytes / 1e6} MB of decoded events, so this recording stops at ` +
    `${new Date(time).toISOString()}. "tickbook serve --replay" plays a file of any length.`
  );
}

function restoring(
  symbol: string,
  { book, state }: BookModel,
  time: number,
  venueTime: number | undefined,
): FeedEvent[] {
  const { status, reason = '', integrity } = state;
  const events: FeedEvent[] = [];
  if (integrity) events.push({ kind: 'snapshot', symbol, time, venueTime, integrity, ...book.snapshot() });
  if (status !== 'live') events.push({ kind: 'status', symbol, time, status, reason });
  return events;
}

function asTheyAre(events: readonly FeedEvent[]): TimelineSegment['events'] {
  return { unpack: () => events };
}

class SegmentWriter {
  /** Of the latest event. */
  time = 0;
  /** Held so far, the open segment included. */
  bytes = 0;
  hasMarketData = false;
  private readonly segments: TimelineSegment[] = [];
  private readonly books = new Map<string, BookModel>();
  /** Of each book's latest event. */
  private readonly venueTimes = new Map<string, number | undefined>();
  private keyframe = Packed.of<Keyframe>([]);
  private start = 0;
  private events: FeedEvent[] = [];
  private packedEvents: Packed<FeedEvent>[] = [];
  private eventBytes = 0;
  private trades = new Map<string, Trade[]>();

  constructor(private readonly limits: TimelineLimits) {}

  add(event: FeedEvent): void {
    const full = this.eventBytes >= Math.max(this.limits.segmentBytes, 2 * this.keyframe.bytes);
    if (full && event.time > this.time) this.closeSegment();
    if (this.events.length === 0) this.start = event.time;
    this.time = event.time;
    this.hasMarketData ||= event.kind !== 'status';
    const packed = this.hold(Packed.of(event));
    this.events.push(event);
    this.packedEvents.push(packed);
    this.eventBytes += packed.bytes;
    this.follow(event);
  }

  /** The events that end every live book here. */
  endings(reason: string): FeedEvent[] {
    return [...this.books]
      .filter(([, { state }]) => state.status === 'live')
      .map(([symbol]) => ({ kind: 'status', symbol, time: this.time, status: 'ended', reason }));
  }

  finish(): TimelineSegment[] {
    if (this.events.length > 0) this.closeSegment();
    return this.segments;
  }

  private follow(event: FeedEvent): void {
    if (event.kind === 'trades') {
      const trades = this.trades.get(event.symbol) ?? [];
      this.trades.set(event.symbol, trades);
      for (const trade of event.trades) trades.push(trade);
      return;
    }
    const book = this.books.get(event.symbol) ?? new BookModel();
    this.books.set(event.symbol, book);
    if (event.kind !== 'status') this.venueTimes.set(event.symbol, event.venueTime);
    if (event.kind === 'status') book.apply({ ...event, bids: [], asks: [] });
    else if (event.kind === 'snapshot') book.reset({ ...event, status: 'live' });
    else book.apply({ ...event, status: 'live' });
  }

  private closeSegment(): void {
    const trades = new Map(Array.from(this.trades, ([symbol, list]) => [symbol, this.packTrades(list)]));
    const events =
      this.bytes <= this.limits.unpackedBytes ? asTheyAre(this.events) : Packed.list(this.packedEvents);
    this.segments.push({ start: this.start, books: this.keyframe, events, trades });
    const books: Keyframe = [...this.books].flatMap(([symbol, book]) =>
      restoring(symbol, book, this.time, this.venueTimes.get(symbol)),
    );
    this.keyframe = this.hold(Packed.of(books));
    this.events = [];
    this.packedEvents = [];
    this.eventBytes = 0;
    this.trades = new Map();
  }

  private packTrades(trades: readonly Trade[]): SegmentTrades {
    const seconds = rollUp(trades.map(candleOf), CANDLE_INTERVALS['1s']);
    return {
      count: trades.length,
      trades: this.hold(Packed.of(trades)),
      seconds: this.hold(Packed.of(seconds)),
    };
  }

  private hold<Value>(packed: Packed<Value>): Packed<Value> {
    this.bytes += packed.bytes;
    return packed;
  }
}
