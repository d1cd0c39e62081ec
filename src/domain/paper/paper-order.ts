import type { Dec } from '../decimal';
import type { Handling } from '../engine/matching-engine';
import type { Side } from '../market-data';
import type { QueueEstimate } from './queue-estimate';
import type { Sighting } from './real-market';
import type { Moment } from './venue-clock';

/** When an order got to the venue, which is earlier than the book that it meets was reported. */
export interface Arrival {
  readonly moment: Moment;
  /** The number of the last trade reported by then. */
  readonly lastPrint: number;
  /** Its own level just then, where the feed tells. */
  readonly level?: Sighting;
}

export interface PaperRequest<Tag> {
  readonly side: Side;
  readonly price: Dec;
  readonly size: Dec;
  /** Makes it an iceberg, which queues afresh for each slice of this size. */
  readonly peak?: Dec;
  readonly handling: Handling;
  /** The trader's own orders in its way are cancelled, instead of stopping it. Not for a `fok`. */
  readonly displaces?: boolean;
  readonly arrival: Arrival;
  readonly tag: Tag;
}

export interface PaperOrder<Tag> {
  readonly side: Side;
  readonly price: Dec;
  /** `price` as the book spells it. */
  readonly level: string;
  readonly tag: Tag;
  readonly peak: Dec | undefined;
  readonly arrival: Arrival;
  remaining: Dec;
  /** What is left of an iceberg's present slice. */
  slice: Dec | undefined;
  /** Absent while the order rests deeper than the book shows. */
  queue: QueueEstimate | undefined;
  /** The number of the last trade that it has met. */
  lastPrint: number;
}

/** Told of each fill. It must not call the trader. */
export type PaperFillListener<Tag> = (tag: Tag, price: Dec, size: Dec, liquidity: 'maker' | 'taker') => void;
