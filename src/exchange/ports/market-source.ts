import type { Candle } from '../../domain/market-data';
import type { CandleQuery } from '../../protocol/queries';
import type { FeedEvent, Instrument } from '../../venues/feed';

/**
 * A live venue, as the exchange sees it. Nothing is contacted until a method is called. Promises reject
 * with a `ProblemError` (`unavailable`) whose detail explains the cause to a trader.
 */
export interface MarketSource {
  /** The prefix of its market ids. */
  readonly id: string;
  /** Cached, and so is a failure, so that calling it often never floods the venue. */
  instruments(): Promise<readonly Instrument[]>;
  /**
   * Follows one market until the returned function is called, reconnecting and resyncing by itself. Trouble
   * arrives as status events, and no trade is delivered twice. The listener is never called synchronously.
   */
  follow(instrument: Instrument, listener: (event: FeedEvent) => void): () => void;
  /** Oldest first, or undefined if the venue has no candles that this interval can be made from. */
  candles(instrument: Instrument, query: CandleQuery): Promise<readonly Candle[] | undefined>;
}
