import type { Dec } from '../../domain/decimal';
import type { Arrival } from '../../domain/paper/paper-order';
import type { RealMarket } from '../../domain/paper/real-market';
import type { Moment } from '../../domain/paper/venue-clock';
import type { OpenOrder } from '../accounts/open-order';
import type { Cancel, Clock } from '../ports/clock';

/** An order on its way to the book. */
export interface Journey {
  readonly order: OpenOrder;
  readonly limit: Dec;
  /** Deals with the order if the book is not live when it gets there. */
  turnAway(): void;
}

export interface ArrivalContext {
  readonly clock: Clock;
  readonly latencyMs: number;
  isLive(): boolean;
  /** Runs a step that no command caused. */
  run(step: () => void): void;
  /** The book is new enough for an order that did not have to wait. */
  meet(journey: Journey, arrival: Arrival): void;
  /** The same for one that did. Any number may be released at once, so each has to take its turn. */
  release(journey: Journey, arrival: Arrival): void;
}

interface Waiting {
  readonly journey: Journey;
  readonly arrival: Arrival;
  /** By the exchange's clock. */
  readonly since: number;
}

/**
 * Takes orders to a venue's book. After its latency an order is at the venue, but the book that we hold is
 * older than that. So it waits for one that is not, or until the feed's silence shows that nothing has changed.
 */
export class OrderArrivals {
  private readonly travelling = new Map<OpenOrder, Cancel>();
  /** Oldest first. */
  private readonly waiting = new Map<OpenOrder, Waiting>();
  private cancelSilence: Cancel | undefined;
  private bookHeardAt = -Infinity;
  /** The last event's own time, when it was heard, and the time of the one after it once that has come. */
  private last = { time: 0, heardAt: 0, next: Infinity };

  constructor(
    private readonly market: RealMarket,
    private readonly context: ArrivalContext,
  ) {}

  get isAwaited(): boolean {
    return this.waiting.size > 0;
  }

  /** The present, on the clock that the feed's events bear. In a replay that is not the exchange's. */
  get feedTime(): number {
    return this.last.time + this.context.clock.now() - this.last.heardAt;
  }

  /** An arrival at this instant. */
  now(): Arrival {
    const { last, feedTime } = this;
    const moment: Moment = {
      // A replay may be slower than real time.
      get received() {
        return Math.min(feedTime, last.next);
      },
    };
    return { moment, lastPrint: this.market.lastPrint };
  }

  /** Call with each event, before anything else sees it. */
  hear(time: number, isBook: boolean): void {
    const heardAt = this.context.clock.now();
    this.last.next = time;
    this.last = { time, heardAt, next: Infinity };
    if (isBook) this.bookHeardAt = heardAt;
  }

  send(journey: Journey): void {
    const { clock, latencyMs } = this.context;
    if (latencyMs === 0) {
      this.land(journey);
      return;
    }
    const land = (): void => {
      // The step begins by expiring orders, and this may be one of them.
      if (this.travelling.delete(journey.order)) this.land(journey);
    };
    this.travelling.set(
      journey.order,
      clock.after(latencyMs, () => this.context.run(land)),
    );
  }

  /** Lets go of the orders that the book is now new enough for, or of all if it is not live. Call in a step. */
  releaseDue(): void {
    const { context } = this;
    for (const [order, waiting] of this.waiting) {
      const { journey, arrival } = waiting;
      if (context.isLive() && !this.isNewEnough(arrival) && context.clock.now() < this.quietAt(waiting))
        break;
      this.waiting.delete(order);
      if (context.isLive()) context.release(journey, this.withLevelIfKnown(waiting));
      else journey.turnAway();
    }
    this.awaitSilence();
  }

  remove(order: OpenOrder): void {
    this.travelling.get(order)?.();
    this.travelling.delete(order);
    this.waiting.delete(order);
  }

  close(): void {
    for (const cancel of this.travelling.values()) cancel();
    this.cancelSilence?.();
  }

  private land(journey: Journey): void {
    const { order, limit } = journey;
    const arrival = this.now();
    if (!this.context.isLive()) journey.turnAway();
    else if (!this.isAwaited && this.isNewEnough(arrival)) this.context.meet(journey, arrival);
    else {
      const level = this.market.sight(order.side, limit.toString());
      this.waiting.set(order, { journey, arrival: { ...arrival, level }, since: this.context.clock.now() });
      this.awaitSilence();
    }
  }

  /** The order is behind what it found there, unless the update that ended its wait may have added to that first. */
  private withLevelIfKnown({ journey: { order, limit }, arrival }: Waiting): Arrival {
    const [before, after] = [arrival.level, this.market.sight(order.side, limit.toString())];
    const isKnown =
      before?.book === after.book - 1 &&
      (this.market.rhythm.reportsEachChange || !after.size.greaterThan(before.size));
    return isKnown ? arrival : { ...arrival, level: undefined };
  }

  private isNewEnough({ moment, lastPrint }: Arrival): boolean {
    return this.market.isKnownAt(moment, lastPrint);
  }

  private quietAt({ since }: Waiting): number {
    return Math.max(since, this.bookHeardAt) + this.market.rhythm.quietMs;
  }

  private awaitSilence(): void {
    const [first] = this.waiting.values();
    if (!first || this.cancelSilence) return;
    const { clock } = this.context;
    this.cancelSilence = clock.after(this.quietAt(first) - clock.now(), () => {
      this.cancelSilence = undefined;
      this.context.run(() => this.releaseDue());
    });
  }
}
