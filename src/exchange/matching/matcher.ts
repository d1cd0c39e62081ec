import type { Dec } from '../../domain/decimal';
import type { Level, Side } from '../../domain/market-data';
import type { ReplayClock } from '../../domain/replay-clock';
import type { Market } from '../../protocol/markets';
import type { AccountState } from '../accounts/account-state';
import type { OpenOrder } from '../accounts/open-order';

/** Where a market's orders are worked. Fills and closings go to the `Bookkeeper`. */
export interface Matcher {
  readonly market: Market;
  /** The highest price that an order may have. */
  readonly maxPrice: Dec;
  /** The last trade's price, where it says more of the market than the quotes do. */
  readonly lastPrice: Dec | undefined;
  readonly isLive: boolean;
  /** On a market that the server replays. */
  readonly replayClock?: ReplayClock;
  /** Once a recording is over: the price at which its positions are settled. */
  readonly settlementPrice?: Dec;
  /** Throws a `ProblemError` if this market cannot take an order of this size now. */
  check(size: Dec): void;
  /** The best price at which orders of `side` rest. */
  best(side: Side): Dec | undefined;
  /** The levels of `side` that an account's order could take, best first. */
  levels(side: Side, account: AccountState): Iterable<Level>;
  /**
   * The price from which a market order's band counts, unless there is nothing to trade with. `guardAt` is
   * the price of a stop that guards a position.
   */
  bandCentre(side: Side, guardAt?: Dec): Dec | undefined;
  /** A stop that guards a position has been triggered at this price. */
  anchorBand(side: Side, stopPrice: Dec): void;
  /** Starts on a new order. A market order's `limit` is the edge of its band. */
  submit(order: OpenOrder, limit: Dec): void;
  /** Carries on with an order that was paused for lack of work budget. */
  resume(order: OpenOrder, limit: Dec): void;
  /** Follows a change to an open order's price or size, and puts it in the book if it is not there. */
  amend(order: OpenOrder, limit: Dec): void;
  /** Stops working an order. The caller closes it or keeps it. */
  remove(order: OpenOrder): void;
  /** Takes up a stored order again after a restart. Orders come in rising priority. */
  restore(order: OpenOrder): void;
  /** Brings each resting order's `sizeAhead` up to date. Called at a pace that is cheap to store. */
  estimateQueues(): void;
}
