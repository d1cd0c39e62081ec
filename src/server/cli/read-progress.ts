/** A terminal's line is rewritten in place. A log gets a new line each time, so less often. */
const TERMINAL_INTERVAL_MS = 500;
const LOG_INTERVAL_MS = 2000;
const CLEAR_LINE = '\r\x1b[K';

interface Output {
  readonly isTTY?: boolean;
  write(text: string): unknown;
}

/** Says how much of a long file has been read. A short one is done before it says anything. */
export class ReadProgress {
  private readonly interval: number;
  private read = 0;
  private shownAt: number;

  /** @param total In bytes; 0 if it is not known, as for a pipe. */
  constructor(
    private readonly total: number,
    private readonly output: Output = process.stderr,
    private readonly now: () => number = () => performance.now(),
  ) {
    this.interval = output.isTTY ? TERMINAL_INTERVAL_MS : LOG_INTERVAL_MS;
    this.shownAt = now();
  }

  advance(bytes: number): void {
    this.read += bytes;
    if (this.now() - this.shownAt < this.interval) return;
    this.shownAt = this.now();
    const share = this.total >= this.read ? ` (${Math.floor((100 * this.read) / this.total)}%)` : '';
    const text = `Read ${(this.read / 1e6).toFixed(1)} MB${share}`;
    this.output.write(this.output.isTTY ? CLEAR_LINE + text : `${text}\n`);
  }

  finish(): void {
    if (this.output.isTTY) this.output.write(CLEAR_LINE);
  }
}
