import { defer, EMPTY, ignoreElements, timer, type Observable, type SchedulerLike } from 'rxjs';

export interface RateLimit {
  readonly commandsPerSecond: number;
  readonly commandBurst: number;
}

/** A copy of the server's token bucket, so that commands wait here and are not turned away there. */
export class CommandPacer {
  /** Tokens spent and not yet refilled, as of `countedAt`. */
  private spent = 0;
  private countedAt = 0;

  constructor(
    private readonly rateLimit: () => RateLimit | undefined,
    private readonly scheduler: SchedulerLike,
  ) {}

  /** Milliseconds until a command may go. */
  wait(): number {
    const limit = this.refill();
    if (!limit) return 0;
    return Math.max(0, Math.ceil(((this.spent + 1 - limit.commandBurst) * 1000) / limit.commandsPerSecond));
  }

  /** Completes when a command may go: at once, without a timer, if it may go now. */
  ready(): Observable<never> {
    return defer(() => {
      const wait = this.wait();
      return wait === 0 ? EMPTY : timer(wait, this.scheduler).pipe(ignoreElements());
    });
  }

  spend(): void {
    const limit = this.refill();
    if (limit) this.spent = Math.min(limit.commandBurst, this.spent + 1);
  }

  private refill(): RateLimit | undefined {
    const limit = this.rateLimit();
    const now = this.scheduler.now();
    // The device's clock can be set back.
    const elapsed = Math.max(0, now - this.countedAt);
    this.spent = limit ? Math.max(0, this.spent - (elapsed * limit.commandsPerSecond) / 1000) : 0;
    this.countedAt = now;
    return limit;
  }
}
