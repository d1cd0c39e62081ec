import type { Clock } from '../../exchange/ports/clock';

/** Every wait that is ours to choose, in milliseconds. */
export const DEFAULT_TIMINGS = {
  /** The first pause between attempts, and the longest that it doubles to. */
  retryMs: 1000,
  maxRetryMs: 30_000,
  /** After this long without trouble, pauses start from nothing again. */
  stableMs: 90_000,
  /** For a socket's handshake, a REST reply, and a snapshot that the socket owes us. */
  answerMs: 15_000,
  /** How long a market's first diff is waited for before its snapshot is fetched without one. */
  firstDiffMs: 1000,
  keepAliveMs: 20_000,
  /** A connection that brings no frame for this long, not even the reply to a probe, is replaced. */
  noFramesMs: 60_000,
  /** How long a list of instruments is kept, and how long a failure to get one is. */
  instrumentsMs: 3_600_000,
  failureMs: 5000,
  candlesMs: 2000,
  /** Between two readings of a market's 24-hour figures. */
  dayMs: 30_000,
};

export type Timings = Readonly<typeof DEFAULT_TIMINGS>;

/** Pauses that start at nothing and then double, with jitter so that servers do not return in step. */
export class Backoff {
  private attempts = 0;
  private lastAt = -Infinity;

  constructor(
    private readonly timings: Timings,
    private readonly clock: Clock,
  ) {}

  /** Time resets it, not success: a venue that accepts us and fails at once must not be hammered. */
  next(): number {
    const { retryMs, maxRetryMs, stableMs } = this.timings;
    const now = this.clock.now();
    if (now - this.lastAt > stableMs) this.attempts = 0;
    this.lastAt = now;
    if (this.attempts++ === 0) return 0;
    return Math.min(maxRetryMs, retryMs * 2 ** (this.attempts - 2)) * (0.75 + Math.random() / 4);
  }
}
