import { problem, ProblemError, type Problem } from '../../protocol/problem';

/** A limit remembers at most twice this many keys. One that it has forgotten starts afresh. */
export const KEYS_PER_GENERATION = 50_000;

/** Without this margin, rounding could cost a burst its last token. */
const ROUNDING_SECONDS = 1e-6;

export interface Rate {
  readonly perSecond: number;
  readonly burst: number;
  /** The sentence that a refused client reads. */
  readonly refusal: string;
}

/** A token bucket for each key, kept as one number: the time at which it will be full again. */
export class RateLimiter {
  private recent = new Map<string, number>();
  private older = new Map<string, number>();

  constructor(
    private readonly rate: Rate,
    private readonly now: () => number = () => performance.now(),
  ) {}

  /** The refusal, if the key has nothing left. */
  refusal(key: string): Problem | undefined {
    const { perSecond, burst, refusal } = this.rate;
    const wait = this.backlog(key, this.now()) / 1000 - (burst - 1) / perSecond - ROUNDING_SECONDS;
    return wait > 0 ? problem('rate_limited', refusal, Math.ceil(wait)) : undefined;
  }

  /** Throws the refusal, if there is one. */
  check(key: string): void {
    const refusal = this.refusal(key);
    if (refusal) throw new ProblemError(refusal);
  }

  /** Spends one token, or throws the refusal. Being refused costs nothing. */
  take(key: string): void {
    this.check(key);
    this.spend(key, 1);
  }

  /** For a cost that is known only afterwards. The key may run into debt. */
  spend(key: string, tokens: number): void {
    const now = this.now();
    this.recent.set(key, now + this.backlog(key, now) + (tokens * 1000) / this.rate.perSecond);
    if (this.recent.size >= KEYS_PER_GENERATION)
      [this.older, this.recent] = [this.recent, new Map<string, number>()];
  }

  private backlog(key: string, now: number): number {
    return Math.max(0, (this.recent.get(key) ?? this.older.get(key) ?? now) - now);
  }
}
