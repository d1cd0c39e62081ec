import type { BookStatus } from '../../domain/market-data';
import type { CheckFailure, Decoder, FeedInput } from '../decoder';
import type { FeedEvent, Instrument, StatusEvent } from '../feed';
import { isBadInput } from '../json';
import { type Header, parseHeader, parseLine } from './format';
import { type Line, readLines } from './read-lines';
import { RecordingError } from './recording-error';

export { RecordingError };

/** Later failures are counted but not kept. */
export const MAX_LISTED_FAILURES = 1000;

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
   * Reads the rest of the file, once. A batch is never empty and holds what one line gave; its events
   * share a time, which never runs back. The last marks every sound book as `ended`.
   * Throws `RecordingError` at a line that cannot be read.
   */
  events(): AsyncIterable<readonly FeedEvent[]>;
  /** What has been found so far: complete once `events` has ended. */
  report(): RecordingReport;
  /** Releases the file without reading it. Finishing or leaving a loop over `events` does so too. */
  close(): Promise<void>;
}

/** Reads a recording's header, and streams the rest on demand. Throws `RecordingError` if it is not one. */
export async function openRecording(bytes: AsyncIterable<Uint8Array>): Promise<Recording> {
  const warnings: string[] = [];
  const lines = readLines(bytes, () => warnings.push('The compressed file stops short of its end.'));
  try {
    const first = await lines.next();
    if (first.done) throw new RecordingError(1, 'the file is empty');
    return new JsonLinesRecording(readLine(first.value, parseHeader), lines, warnings);
  } catch (error) {
    await lines.return();
    throw error;
  }
}

function readLine<Result>(line: Line, parse: (text: string) => Result): Result {
  try {
    return parse(line.text);
  } catch (error) {
    throw isBadInput(error) ? new RecordingError(line.number, error.message) : error;
  }
}

class JsonLinesRecording implements Recording {
  readonly venue: string;
  readonly instruments: readonly Instrument[];
  private readonly decoder: Decoder;
  private readonly statuses = new Map<string, BookStatus>();
  private readonly failures: RecordedFailure[] = [];
  private failureCount = 0;
  private time = 0;

  constructor(
    header: Header,
    private readonly lines: AsyncGenerator<Line, void>,
    private readonly warnings: string[],
  ) {
    this.venue = header.venue.id;
    this.instruments = header.instruments;
    this.decoder = header.venue.createDecoder({ depth: header.depth });
    for (const instrument of header.instruments) {
      this.decoder.track(instrument);
      this.statuses.set(instrument.symbol, 'syncing');
    }
  }

  async *events(): AsyncGenerator<readonly FeedEvent[], void> {
    for await (const line of this.lines) {
      const input = this.readInput(line);
      const events = input ? this.decode(input, line.number) : [];
      if (events.length > 0) yield events;
    }
    const last = this.finish();
    if (last.length > 0) yield last;
  }

  report(): RecordingReport {
    const { decoder, failureCount, failures, warnings } = this;
    return { checks: decoder.checks, failureCount, failures: [...failures], warnings: [...warnings] };
  }

  async close(): Promise<void> {
    await this.lines.return();
  }

  private readInput(line: Line): FeedInput | undefined {
    try {
      return readLine(line, parseLine);
    } catch (error) {
      if (!line.unterminated || !(error instanceof RecordingError)) throw error;
      this.warnings.push(`Line ${line.number} is cut off, so the recording ends before it.`);
      return undefined;
    }
  }

  private decode(input: FeedInput, line: number): FeedEvent[] {
    // The recorder's clock may have been set back, and players rely on the order of times.
    this.time = Math.max(this.time, input.time);
    const { events, failures } = this.decoder.decode({ ...input, time: this.time });
    for (const failure of failures) {
      if (++this.failureCount <= MAX_LISTED_FAILURES) this.failures.push({ line, ...failure });
    }
    for (const event of events) {
      if (event.kind !== 'trades')
        this.statuses.set(event.symbol, event.kind === 'status' ? event.status : 'live');
    }
    return events;
  }

  private finish(): StatusEvent[] {
    const events: StatusEvent[] = [];
    for (const [symbol, status] of this.statuses) {
      const event = { kind: 'status', symbol, time: this.time } as const;
      if (status === 'live') events.push({ ...event, status: 'ended', reason: 'The recording has ended.' });
      if (status === 'syncing') {
        const reason = `The recording ends without a snapshot of ${symbol}.`;
        this.warnings.push(reason);
        events.push({ ...event, status: 'stale', reason });
      }
    }
    this.statuses.clear();
    return events;
  }
}
