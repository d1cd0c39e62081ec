import type { BookStatus, Integrity, Levels, Trade } from '../domain/market-data';

/** A market as its venue defines it. */
export interface Instrument {
  /** As the venue spells it: `BTC/USD`, `BTCUSDT`. */
  readonly symbol: string;
  readonly base: string;
  readonly quote: string;
  readonly tickSize: string;
  readonly lotSize: string;
  /** Only from a file, whose symbol does not say for certain what `base` and `quote` are. */
  readonly pairGuessed?: true;
  /** Only from a file, whose trades file is empty. */
  readonly tradesMissing?: true;
}

interface EventBase {
  readonly symbol: string;
  /** When the frame arrived, in epoch milliseconds. */
  readonly time: number;
}

export interface TimedLevels extends Levels {
  /** The book holds every change up to this time, by the clock that stamps the venue's trades. */
  readonly venueTime?: number;
}

/**
 * A checked book, or checked changes to it. Either means that the book is live. Decimals are canonical,
 * and changes include the removal of levels that fell beyond the venue's depth.
 */
interface BookEvent extends EventBase, TimedLevels {
  readonly kind: 'snapshot' | 'delta';
  readonly integrity: Integrity;
}

/** The book is no longer live. It keeps its last checked levels until the next snapshot. */
export interface StatusEvent extends EventBase {
  readonly kind: 'status';
  readonly status: Exclude<BookStatus, 'live'>;
  readonly reason: string;
}

interface TradesEvent extends EventBase {
  readonly kind: 'trades';
  /** Oldest first. */
  readonly trades: readonly Trade[];
  /** These happened before the subscription: show them, but fill nothing from them. */
  readonly history?: true;
}

export type FeedEvent = BookEvent | StatusEvent | TradesEvent;
