import type { Cancel } from '../../exchange/ports/clock';
import type { DayListener } from '../../exchange/ports/market-source';
import type { Instrument } from '../../venues/feed';
import { DayFigures } from './day-figures';
import type { VenueContext } from './venue-context';
import { VenueError } from './venue-error';

/** Refreshing takes at most this share of the venue's requests. Books and charts have the rest. */
const SHARE_OF_REQUESTS = 0.25;

interface Polled {
  readonly figures: DayFigures;
  readonly weight: number;
  readonly listener: DayListener;
  /** 0 until it has been asked for once. */
  dueAt: number;
}

/** Keeps the 24-hour figures of a venue's followed markets fresh, one market at a time. */
export class DayPoller {
  private readonly markets = new Set<Polled>();
  private busy = false;
  private restUntil = 0;
  private cancelTimer: Cancel | undefined;

  constructor(private readonly context: VenueContext) {}

  follow(instrument: Instrument, listener: DayListener): Cancel {
    const { weight } = this.context.protocol.day.request(instrument);
    const market = { figures: new DayFigures(this.context, instrument), weight, listener, dueAt: 0 };
    this.markets.add(market);
    this.schedule();
    return () => {
      this.markets.delete(market);
      this.schedule();
    };
  }

  close(): void {
    this.markets.clear();
    this.cancelTimer?.();
  }

  private schedule(): void {
    const { clock } = this.context;
    this.cancelTimer?.();
    const [next] = [...this.markets].sort((a, b) => a.dueAt - b.dueAt);
    if (!next || this.busy) return;
    // Someone is looking at a market that has just been opened.
    const wait = next.dueAt === 0 ? 0 : Math.max(next.dueAt, this.restUntil) - clock.now();
    this.cancelTimer = clock.after(Math.max(0, wait), () => void this.poll(next));
  }

  private async poll(market: Polled): Promise<void> {
    const { clock, timings, protocol, log } = this.context;
    let pauseMs = timings.dayMs;
    this.busy = true;
    try {
      const day = await market.figures.fetch();
      const last = day?.close ?? (await market.figures.lastPrice());
      if (this.markets.has(market)) market.listener(day, last);
    } catch (error) {
      // The ticker then names the span that it covers, and the book reports any trouble with the venue.
      if (error instanceof VenueError) pauseMs = Math.max(pauseMs, error.waitMs);
      else log.error({ err: error }, "Reading a venue's 24-hour figures failed");
    }
    this.busy = false;
    market.dueAt = clock.now() + pauseMs;
    this.restUntil =
      clock.now() + (market.weight * 1000) / (protocol.limits.requests.perSecond * SHARE_OF_REQUESTS);
    this.schedule();
  }
}
