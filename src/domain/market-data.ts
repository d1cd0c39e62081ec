export type Side = 'buy' | 'sell';

/** A price and the absolute size resting there, as decimal strings. In a change, size 0 removes the level. */
export type Level = readonly [price: string, size: string];

/** Both sides of a book, best first, or changes to them in the order they apply. */
export interface Levels {
  readonly bids: readonly Level[];
  readonly asks: readonly Level[];
}

/** Only a `live` book may be traded on. An `ended` one is the sound last state of a recording. */
export type BookStatus = 'syncing' | 'live' | 'stale' | 'ended';

/** What vouches for a book. */
export interface Integrity {
  /** `engine`: it is this exchange's own book. `none`: the source offers nothing to check. */
  readonly method: 'checksum' | 'sequence' | 'engine' | 'none';
  /** Checks passed so far. */
  readonly checks: number;
  /** When the latest check passed, in epoch milliseconds. */
  readonly checkedAt?: number;
  /** How often the book had to be rebuilt. */
  readonly resyncs: number;
  /** Set while levels near the best prices may be missing though no check has failed. */
  readonly incomplete?: boolean;
  /** How often a file's book crossed and had its older levels removed. Absent until it first does. */
  readonly repairs?: number;
}

export interface Trade {
  readonly id: string;
  /** Epoch milliseconds. */
  readonly time: number;
  readonly price: string;
  readonly size: string;
  /** The taker's side. */
  readonly side: Side;
}

export interface Candle {
  /** The start of the interval, in epoch milliseconds. */
  readonly time: number;
  readonly open: string;
  readonly high: string;
  readonly low: string;
  readonly close: string;
  readonly volume: string;
}

export function opposite(side: Side): Side {
  return side === 'buy' ? 'sell' : 'buy';
}
