import type { Command } from '../../protocol/commands';
import { refuse } from '../../protocol/problem';
import type { AccountState } from '../accounts/account-state';
import type { MarketHolder, MarketDirectory } from '../markets/market-directory';
import { liveMarketOf } from '../orders/matchers';

const GETTING_OUT: ReadonlySet<Command['type']> = new Set(['flatten', 'setExits', 'closePart']);

/** Counts the live market that a command needs against its sender's address, as watching it would be. */
export class MarketAdmission {
  constructor(private readonly markets: MarketDirectory) {}

  /** Starts the market on the sender's share. Then `start` runs, unless that share is used up. */
  prepare(
    account: AccountState,
    command: Command,
    start: () => Promise<void> | undefined,
  ): Promise<unknown> | undefined {
    const need = this.needOf(account, command);
    if (!need) return start();
    const { marketId, address, essential } = need;
    if (!essential && this.markets.shareRefusal(marketId, address)) return undefined;
    const claimed = this.markets.hold(marketId, need).then(
      (held) => held.release(),
      // `start` meets the same trouble, and reports it.
      () => undefined,
    );
    return Promise.all([claimed, start()]);
  }

  /** The refusal is final, because a retry would hold up every command queued behind this one. */
  check(account: AccountState, command: Command): void {
    const need = this.needOf(account, command);
    const refusal = need && !need.essential && this.markets.shareRefusal(need.marketId, need.address);
    if (refusal) refuse('market_not_live', refusal.detail);
  }

  private needOf(account: AccountState, command: Command): (MarketHolder & { marketId: string }) | undefined {
    const marketId = liveMarketOf(command, this.markets);
    if (marketId === undefined) return undefined;
    const closes = GETTING_OUT.has(command.type) && !account.position(marketId).isZero;
    const essential = closes || account.ordersIn(marketId).length > 0;
    return { marketId, essential, address: this.markets.shares.addressOf(account.id) };
  }
}
