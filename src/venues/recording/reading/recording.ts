import type { CheckFailure } from '../../decoder';
import type { FeedEvent, Instrument } from '../../feed';

export const MAX_INSTRUMENTS = 1000;

/** A file as a browser or Node streams it. The name is used only in messages. */
export interface RecordingFile {
  readonly name: string;
  readonly bytes: AsyncIterable<Uint8Array>;
}

export interface RecordedFailure extends CheckFailure {
  readonly line: number;
}

/** A crossed book that was made sound by removing the older side's levels. */
export interface Repair {
  readonly line: number;
  readonly symbol: string;
  readonly removed: 'bids' | 'asks';
  /** How many. */
  readonly levels: number;
}

export interface RecordingReport {
  /** How many of the venue's checks passed. */
  readonly checks: number;
  readonly failureCount: number;
  /** The first `MAX_LISTED_FAILURES`. */
  readonly failures: readonly RecordedFailure[];
  readonly repairCount: number;
  /** The first `MAX_LISTED_FAILURES`. */
  readonly repairs: readonly Repair[];
  /** Sentences about what is amiss though no check failed. */
  readonly warnings: readonly string[];
}

export interface Recording {
  readonly venue: string;
  readonly instruments: readonly Instrument[];
  /**
   * Reads the rest of the file, once. A batch is never empty and holds what one message gave; its events
   * share a time, which never runs back. The last marks every sound book as `ended`.
   * Throws `RecordingError` at a line that cannot be read.
   */
  events(): AsyncIterable<readonly FeedEvent[]>;
  /** What has been found so far: complete once `events` has ended. */
  report(): RecordingReport;
  /** Releases the file without reading it. Finishing or leaving a loop over `events` does so too. */
  close(): Promise<void>;
}
