import type { FeedEvent } from '../../venues/feed';
import type { RecordingWriter } from './recording-writer';

/** A terminal's one line is rewritten often. A log gets a new line now and then. */
const TERMINAL_MS = 1000;
const LOG_MS = 10_000;
const CLEAR_LINE = '\r\x1b[K';

/** Tells the person at the command line how a recording is going. */
export class RecordProgress {
  private readonly startedAt = performance.now();
  private readonly timer: NodeJS.Timeout;
  private readonly stale = new Set<string>();

  constructor(
    private readonly file: RecordingWriter,
    private readonly out: NodeJS.WriteStream,
  ) {
    const show = (): void => void out.write(out.isTTY ? CLEAR_LINE + this.summary : `${this.summary}\n`);
    this.timer = setInterval(show, out.isTTY ? TERMINAL_MS : LOG_MS);
  }

  get summary(): string {
    const seconds = Math.round((performance.now() - this.startedAt) / 1000);
    return `${seconds} s, ${this.file.lines.toLocaleString('en')} lines, ${(this.file.bytes / 1e6).toFixed(1)} MB`;
  }

  note(event: FeedEvent): void {
    if (event.kind === 'status') {
      this.stale.add(event.symbol);
      this.say(`${event.symbol}: ${event.reason}`);
    } else if (event.kind === 'snapshot' && this.stale.delete(event.symbol)) {
      this.say(`${event.symbol}: live again.`);
    }
  }

  say(sentence: string): void {
    this.out.write(`${this.out.isTTY ? CLEAR_LINE : ''}${sentence}\n`);
  }

  stop(): void {
    clearInterval(this.timer);
    if (this.out.isTTY) this.out.write(CLEAR_LINE);
  }
}
