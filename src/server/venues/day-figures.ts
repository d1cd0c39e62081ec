import { CANDLE_INTERVALS, mergeAll } from '../../domain/candles';
import type { Candle } from '../../domain/market-data';
import type { Instrument } from '../../venues/feed';
import { fetchCandles } from './candle-history';
import type { VenueContext } from './venue-context';
import { VenueError } from './venue-error';

const DAY_MS = CANDLE_INTERVALS['1d'];
/** The shortest candles of which a day fits in one page on every venue. */
const DAY_OF_CANDLES = { interval: '5m', limit: DAY_MS / CANDLE_INTERVALS['5m'] } as const;
/** Daily candles reach furthest back for the fewest requests. */
const LAST_CANDLE = { interval: '1d', limit: 1 } as const;

/** Reads one market's last 24 hours from its venue. What the venue's ticker leaves out comes from its candles. */
export class DayFigures {
  private candles: readonly Candle[] = [];
  private last: string | undefined;
  private searchedForLast = false;

  constructor(
    private readonly context: VenueContext,
    private readonly instrument: Instrument,
  ) {}

  /** The day as one candle, or undefined if it had no trade. Rejects with a `VenueError`. */
  async fetch(): Promise<Candle | undefined> {
    const { rest, protocol, clock } = this.context;
    const time = clock.now() - DAY_MS;
    const stated = await rest
      .read(protocol.day.request(this.instrument), (body) => {
        this.last = protocol.day.readLast(body) ?? this.last;
        return protocol.day.read(body, this.instrument);
      })
      .catch((error: unknown) => {
        // If the trouble is not with the ticker alone, the request for candles reports it.
        if (!(error instanceof VenueError)) throw error;
      });
    if (!stated) {
      const day = mergeAll(await this.fetchSince(time));
      this.last = day?.close ?? this.last;
      return day;
    }
    return { ...stated, time, open: stated.open ?? (await this.openSince(time)) ?? stated.close };
  }

  /** The last price as of the latest `fetch`. Failing that, the candles are searched until they have answered once. */
  async lastPrice(): Promise<string | undefined> {
    if (this.last !== undefined || this.searchedForLast) return this.last;
    try {
      const list = await fetchCandles(this.context, this.instrument, LAST_CANDLE);
      this.last = list?.candles.at(-1)?.close;
      this.searchedForLast = list?.nextBefore === undefined;
    } catch (error) {
      // The day's figures stand without it, and the next reading tries again.
      if (!(error instanceof VenueError)) throw error;
    }
    return this.last;
  }

  /** Candles fetched earlier still tell the first price, until all of them have left the day. */
  private async openSince(since: number): Promise<string | undefined> {
    return (this.candles.find(({ time }) => time >= since) ?? (await this.fetchSince(since))[0])?.open;
  }

  private async fetchSince(since: number): Promise<readonly Candle[]> {
    const list = await fetchCandles(this.context, this.instrument, { ...DAY_OF_CANDLES, since });
    return (this.candles = list?.candles ?? []);
  }
}
