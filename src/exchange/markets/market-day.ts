import { CANDLE_INTERVALS, candleOf, mergeCandles } from '../../domain/candles';
import type { Candle } from '../../domain/market-data';
import type { ReplayClock } from '../../domain/replay-clock';
import type { Ticker } from '../../protocol/markets';
import type { FeedEvent } from '../../venues/feed';
import type { MarketHistory } from './market-history';

const DAY_MS = CANDLE_INTERVALS['1d'];
const MINUTE_MS = CANDLE_INTERVALS['1m'];
/** Figures that the venue has not renewed for this long no longer pass for the last 24 hours. */
const VENUE_FIGURES_MS = 5 * MINUTE_MS;

type DayFields = Pick<Ticker, 'last' | 'open' | 'high' | 'low' | 'volume' | 'spanMs' | 'statsSource'>;

/** The time that a market's trades are stamped in, and when in it the market began to be watched. */
export interface MarketTime {
  readonly start: number;
  now(): number;
  /** Where this time is a recording's, and the exchange's is not. */
  replayClock?(): ReplayClock | undefined;
}

/** A market's last 24 hours: its venue's figures, or else as much of the day as has been seen here. */
export class MarketDay {
  /** The candle is absent for a day without a trade. */
  private venue: { candle: Candle | undefined; readonly at: number } | undefined;
  /** The venue's last price, which may be older than the day. */
  private venueLast: string | undefined;

  constructor(
    private readonly history: MarketHistory,
    private readonly time: MarketTime,
  ) {}

  /** Changes whenever the figures may have, other than by an event. */
  get revision(): string {
    return `${this.stated?.at ?? ''} ${this.seenMinutes}`;
  }

  setVenueFigures(candle: Candle | undefined, last?: string): void {
    this.venueLast = last;
    this.venue = { candle, at: this.time.now() };
  }

  /** Trades keep the venue's figures current between two readings. */
  note(event: FeedEvent): void {
    const { venue } = this;
    if (!venue || event.kind !== 'trades' || event.history) return;
    for (const trade of event.trades.map(candleOf)) {
      venue.candle = venue.candle ? mergeCandles(venue.candle, trade) : trade;
    }
  }

  fields(): DayFields {
    const { stated } = this;
    const candle = stated ? stated.candle : this.history.day(this.time.now());
    return {
      // Binance tells a new subscriber of no earlier trade.
      last: this.history.lastTrade?.price ?? this.venue?.candle?.close ?? this.venueLast ?? null,
      open: candle?.open ?? null,
      high: candle?.high ?? null,
      low: candle?.low ?? null,
      volume: candle?.volume ?? '0',
      spanMs: stated ? DAY_MS : Math.min(DAY_MS, this.seenMinutes * MINUTE_MS),
      statsSource: stated ? 'venue' : 'server',
    };
  }

  private get stated(): MarketDay['venue'] {
    return this.venue && this.time.now() - this.venue.at < VENUE_FIGURES_MS ? this.venue : undefined;
  }

  private get seenMinutes(): number {
    const from = Math.min(this.time.start, this.history.firstTradeTime ?? Infinity);
    return Math.max(0, Math.floor((this.time.now() - from) / MINUTE_MS));
  }
}
