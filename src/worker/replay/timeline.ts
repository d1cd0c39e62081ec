import type { Candle, Trade } from '../../domain/market-data';
import type { FeedEvent, Instrument } from '../../venues/feed';

/** A value kept as JSON, which takes a fraction of the memory of its objects and can be measured. */
export class Packed<Value> {
  private constructor(private readonly json: string) {}

  static of<Value>(value: Value): Packed<Value> {
    return new Packed(JSON.stringify(value));
  }

  static list<Item>(items: readonly Packed<Item>[]): Packed<Item[]> {
    return new Packed(`[${items.map(({ json }) => json).join()}]`);
  }

  get bytes(): number {
    return this.json.length;
  }

  unpack(): Value {
    return JSON.parse(this.json) as Value;
  }
}

/** The events that put every market's book as it stood at one moment. */
export type Keyframe = readonly FeedEvent[];

/** One market's trades in a segment, in the forms that passing over it needs. */
export interface SegmentTrades {
  readonly count: number;
  readonly trades: Packed<readonly Trade[]>;
  readonly seconds: Packed<readonly Candle[]>;
}

/** A stretch of a recording that can be played without those before it. */
export interface TimelineSegment {
  /** The time of its first event, which is later than that of any event before. */
  readonly start: number;
  /** As they stood before its first event. */
  readonly books: Packed<Keyframe>;
  /** Never empty. */
  readonly events: Pick<Packed<readonly FeedEvent[]>, 'unpack'>;
  readonly trades: ReadonlyMap<string, SegmentTrades>;
}

/** A recording, decoded and checked once, and cut into segments to seek by. */
export interface Timeline {
  readonly instruments: readonly Instrument[];
  readonly segments: readonly TimelineSegment[];
  readonly start: number;
  readonly end: number;
}

/** A place in a timeline. It unpacks one segment at a time. */
export class TimelineCursor {
  private current = 0;
  private events: readonly FeedEvent[] = [];
  private index = 0;

  constructor(private readonly segments: readonly TimelineSegment[]) {
    this.moveTo(0);
  }

  /** The segment that the next event is in. */
  get segment(): number {
    return this.current;
  }

  /** Infinite after the last event. */
  get nextTime(): number {
    return this.events[this.index]?.time ?? Infinity;
  }

  /** The next event, and all that share its millisecond. */
  takeMoment(): readonly FeedEvent[] {
    const { events, index, nextTime } = this;
    while (events[this.index]?.time === nextTime) this.index++;
    const moment = events.slice(index, this.index);
    if (this.index === events.length) this.moveTo(this.current + 1);
    return moment;
  }

  moveTo(segment: number): void {
    this.current = segment;
    this.events = this.segments[segment]?.events.unpack() ?? [];
    this.index = 0;
  }
}
