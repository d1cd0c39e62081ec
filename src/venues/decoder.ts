import type { FeedEvent, Instrument } from './feed';

/** What happened on a venue connection. `time` is when, in epoch milliseconds. */
export type FeedInput =
  | { readonly kind: 'frame'; readonly time: number; readonly text: string }
  | { readonly kind: 'reply'; readonly time: number; readonly url: string; readonly body: string }
  /** The connection was lost: whatever follows comes from a new one. */
  | { readonly kind: 'reconnect'; readonly time: number };

/** A failed check. The book it names stays stale until its next snapshot, which a live connection must ask for. */
export interface CheckFailure {
  readonly symbol: string;
  readonly check: 'checksum' | 'sequence' | 'crossed' | 'malformed';
  /** A sentence that names the cause. */
  readonly reason: string;
}

export interface Decoded {
  readonly events: FeedEvent[];
  readonly failures: CheckFailure[];
  /** A symbol whose snapshot should be fetched now, though no check has just failed. */
  snapshotDue?: string;
}

/**
 * Turns one connection's raw traffic into checked events. It has no I/O and no clock, so a live socket
 * and a recording give the same result. A change that failed its check is never emitted.
 */
export interface Decoder {
  /** How many of the venue's own checks have passed. */
  readonly checks: number;
  /** Starts following a market. Traffic for any other is ignored. */
  track(instrument: Instrument): void;
  untrack(symbol: string): void;
  /** Never throws on bad traffic: it is reported as a failure of each book that it may have affected. */
  decode(input: FeedInput): Decoded;
}

export interface DecoderOptions {
  /** The levels a side that were subscribed to, where the venue needs to know. */
  readonly depth?: number;
}

export interface Venue {
  /** As in market ids and recording headers. */
  readonly id: string;
  readonly name: string;
  /** The currencies in a symbol as the venue spells it, or undefined if it is not one. */
  splitSymbol(symbol: string): Pick<Instrument, 'base' | 'quote'> | undefined;
  createDecoder(options: DecoderOptions): Decoder;
}
