import type { CheckFailure } from '../../decoder';
import type { FeedEvent, Instrument } from '../../feed';

/** Symbols become market ids and labels, so they are short and plain. */
export const NAME = /^[\w./$-]{1,32}$/;
export const MAX_INSTRUMENTS = 1000;

/** A file as a browser or Node streams it. The name is used only in messages. */
export interface RecordingFile {
  readonly name: string;
  readonly bytes: AsyncIterable<Uint8Array>;
}

export interface RecordedFailure extends CheckFailure {
  readonly line: number;
}

export interface RecordingReport {
  /** How many of the venue's checks passed. */
  readonly checks: number;
  readonly failureCount: number;
  /** The first `MAX_LISTED_FAILURES`. */
  readonly failures: readonly RecordedFailure[];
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
