import type { Held } from '../channels/shared-resources';
import type { Cancel, Clock } from '../clock';
import type { MarketBoard } from '../markets/market-board';
import type { MarketDirectory } from '../markets/market-directory';

const RETRY_MS = 10_000;

interface Need {
  readonly accountIds: Set<string>;
  held?: Held<MarketBoard>;
  cancelRetry?: Cancel;
}

/** Keeps live markets running for the accounts that have orders or positions in them. */
export class MarketKeeper {
  private readonly needs = new Map<string, Need>();
  private closed = false;

  constructor(
    private readonly markets: MarketDirectory,
    private readonly clock: Clock,
  ) {}

  /** Replaces the list of markets that an account needs. */
  set(accountId: string, marketIds: readonly string[]): void {
    for (const [marketId, need] of this.needs) {
      if (!marketIds.includes(marketId)) need.accountIds.delete(accountId);
      if (need.accountIds.size === 0) this.drop(marketId, need);
    }
    for (const marketId of marketIds) {
      if (this.closed || !this.markets.isAtVenue(marketId)) continue;
      const need = this.needs.get(marketId);
      if (need) need.accountIds.add(accountId);
      else this.acquire(marketId, { accountIds: new Set([accountId]) });
    }
  }

  close(): void {
    this.closed = true;
    for (const [marketId, need] of this.needs) this.drop(marketId, need);
  }

  private acquire(marketId: string, need: Need): void {
    this.needs.set(marketId, need);
    const stillNeeded = (): boolean => this.needs.get(marketId) === need;
    this.markets.hold(marketId).then(
      (held) => {
        if (stillNeeded()) need.held = held;
        else held.release();
      },
      () => {
        // The venue's source paces its own requests, and whoever opens the market is told the cause.
        if (stillNeeded()) need.cancelRetry = this.clock.after(RETRY_MS, () => this.acquire(marketId, need));
      },
    );
  }

  private drop(marketId: string, need: Need): void {
    this.needs.delete(marketId);
    need.cancelRetry?.();
    need.held?.release();
  }
}
