import type { Decoder, FeedInput } from '../../decoder';
import type { FeedEvent, Instrument } from '../../feed';
import type { Findings } from '../reading/findings';
import type { Recording, RecordingReport } from '../reading/recording';
import type { TextFile } from '../reading/text-file';
import { type Header, parseLine } from './format';

/** Tickbook's own format: a venue's raw traffic, which goes through the same decoder as a live feed. */
export class JsonLinesRecording implements Recording {
  readonly venue: string;
  readonly instruments: readonly Instrument[];
  private readonly decoder: Decoder;
  private time = 0;

  constructor(
    private readonly header: Header,
    private readonly file: TextFile,
    private readonly findings: Findings,
  ) {
    this.venue = header.venue.id;
    this.instruments = header.instruments;
    this.decoder = header.venue.createDecoder({ depth: header.depth });
    for (const instrument of header.instruments) this.decoder.track(instrument);
    findings.expect(header.instruments);
  }

  async *events(): AsyncGenerator<readonly FeedEvent[], void> {
    try {
      for (let line = await this.file.next(); line; line = await this.file.next()) {
        const input = this.file.readIfWhole(line, (text) => parseLine(text, this.header));
        const events = input ? this.decode(input, line.number) : [];
        if (events.length > 0) yield events;
      }
      const last = this.findings.finish(this.time);
      if (last.length > 0) yield last;
    } finally {
      await this.close();
    }
  }

  report(): RecordingReport {
    return this.findings.report(this.decoder.checks);
  }

  close(): Promise<void> {
    return this.file.close();
  }

  private decode(input: FeedInput, line: number): FeedEvent[] {
    // The recorder's clock may have been set back, and players rely on the order of times.
    this.time = Math.max(this.time, input.time);
    const decoded = this.decoder.decode({ ...input, time: this.time });
    this.findings.note(decoded, line);
    return decoded.events;
  }
}
