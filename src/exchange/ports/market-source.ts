import type { Candle } from '../../domain/market-data';
import type { CandleList } from '../../protocol/markets';
import type { CandleQuery } from '../../protocol/queries';
import type { FeedEvent, Instrument } from '../../venues/feed';
import type { LeftOutListing } from '../../venues/live/listings';

/** Hears the last 24 hours as one candle, or undefined if they had no trade, and the last price however old. */
export type DayListener = (day: Candle | undefined, last?: string) => void;

/**
 * A live venue, as the exchange sees it. Nothing is contacted until a method is called. Promises reject
 * with a `ProblemError` (`unavailable`) whose detail explains the cause to a trader.
 */
export interface MarketSource {
  /** The prefix of its market ids. */
  readonly id: string;
  /** What the latest answer of `instruments` had to do without. */
  readonly leftOut?: readonly LeftOutListing[];
  /** Cached, and so is a failure, so that calling it often never floods the venue. */
  instruments(): Promise<readonly Instrument[]>;
  /**
   * Follows one market until the returned function is called, reconnecting and resyncing by itself. Trouble
   * arrives as status events, and no trade is delivered twice. The listener is never called synchronously.
   */
  follow(instrument: Instrument, listener: (event: FeedEvent) => void): () => void;
  /** Reports the venue's own 24-hour figures again and again, and nothing while it cannot get them. */
  followDay?(instrument: Instrument, listener: DayListener): () => void;
  /** Undefined if the venue has no candles that this interval can be made from. */
  candles(instrument: Instrument, query: CandleQuery): Promise<CandleList | undefined>;
}
