import type { Clock } from '../../exchange/ports/clock';
import type { VenueRate } from '../../venues/live/protocol';
import { VenueError } from './venue-error';

/** Keeps one kind of call to a venue within a rate, and remembers when the venue has told us to stay away. */
export class RequestPacer {
  /** When all that has been reserved so far will have been paid off. */
  private clearAt = 0;
  private held: { readonly cause: VenueError; readonly until: number } | undefined;

  constructor(
    private readonly rate: VenueRate,
    private readonly clock: Clock,
  ) {}

  /** Why no call may be made just now, with the time that is left. */
  get hold(): VenueError | undefined {
    const left = (this.held?.until ?? 0) - this.clock.now();
    if (!this.held || left <= 0) return undefined;
    return new VenueError(this.held.cause.kind, this.held.cause.message, left);
  }

  holdFor(cause: VenueError): void {
    const until = this.clock.now() + cause.waitMs;
    if (until > (this.held?.until ?? 0)) this.held = { cause, until };
  }

  /** How many milliseconds a call would have to wait. */
  waitFor(weight = 1): number {
    const now = this.clock.now();
    return Math.max(0, Math.max(this.clearAt, now) + this.msFor(weight - this.rate.burst) - now);
  }

  /** Takes a turn, and returns how many milliseconds away it is. */
  reserve(weight = 1): number {
    const wait = this.waitFor(weight);
    this.clearAt = Math.max(this.clearAt, this.clock.now()) + this.msFor(weight);
    return wait;
  }

  private msFor(weight: number): number {
    return (weight * 1000) / this.rate.perSecond;
  }
}
