import type { Held } from '../concurrency/shared-resources';
import type { MarketBoard } from '../markets/market-board';
import type { MarketHolder, MarketDirectory } from '../markets/market-directory';
import type { Cancel, Clock } from '../ports/clock';

const RETRY_MS = 10_000;

/** One hold on a market, for all the accounts that need it on the same terms. */
interface Need {
  accounts: number;
  held?: Held<MarketBoard>;
  cancelRetry?: Cancel;
}

/** Keeps live markets running for the accounts that have orders or positions in them. */
export class MarketHolds {
  private readonly needs = new Map<string, Need>();
  private readonly accounts = new Map<string, { readonly address?: string; readonly keys: string[] }>();
  private closed = false;

  constructor(
    private readonly markets: MarketDirectory,
    private readonly clock: Clock,
  ) {}

  /**
   * Replaces the list of markets that an account needs. One in which it has an open order always runs. A bare
   * position only wants a price, and waits for room like a viewer.
   */
  set(accountId: string, marketIds: readonly string[], hasOrders: (marketId: string) => boolean): void {
    if (this.closed) return;
    const before = this.accounts.get(accountId);
    const address = this.markets.shares.addressOf(accountId) ?? before?.address;
    const keys = marketIds
      .filter((id) => this.markets.isAtVenue(id))
      .map((id) => this.join(id, { address, essential: hasOrders(id) }));
    for (const key of before?.keys ?? []) this.leave(key);
    if (keys.length > 0) this.accounts.set(accountId, { address, keys });
    else this.accounts.delete(accountId);
  }

  close(): void {
    this.closed = true;
    for (const [key, need] of this.needs) this.drop(key, need);
  }

  private join(marketId: string, holder: MarketHolder): string {
    const key = [marketId, holder.address, holder.essential].join(' ');
    const need = this.needs.get(key) ?? { accounts: 0 };
    this.needs.set(key, need);
    if (++need.accounts === 1) this.acquire(marketId, holder, need);
    return key;
  }

  private leave(key: string): void {
    const need = this.needs.get(key);
    if (need && --need.accounts === 0) this.drop(key, need);
  }

  private acquire(marketId: string, holder: MarketHolder, need: Need): void {
    this.markets.hold(marketId, holder).then(
      (held) => {
        if (need.accounts > 0) need.held = held;
        else held.release();
      },
      () => {
        // The venue's source paces its own requests, and whoever opens the market is told the cause.
        if (need.accounts > 0)
          need.cancelRetry = this.clock.after(RETRY_MS, () => this.acquire(marketId, holder, need));
      },
    );
  }

  private drop(key: string, need: Need): void {
    this.needs.delete(key);
    need.accounts = 0;
    need.cancelRetry?.();
    need.held?.release();
  }
}
