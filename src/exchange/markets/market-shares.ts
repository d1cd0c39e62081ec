import { problem, type Problem } from '../../protocol/problem';
import { SharedResources } from '../concurrency/shared-resources';
import type { Clock } from '../ports/clock';
import { shareOf, type ExchangeSettings } from '../settings/settings';

/** Each start costs a snapshot and some of what the venue allows this server. */
export const STARTS_PER_MINUTE = 60;
const MINUTE_MS = 60_000;
const RETRY_SECONDS = 10;
/** The addresses of at most twice this many accounts are remembered. */
const ACCOUNTS_PER_GENERATION = 50_000;

/**
 * Which live markets each address is keeping open, by whatever means. A claim lingers as a market does, so
 * polling counts too, but an address at its limit may trade a lingering claim for another.
 */
export class MarketShares {
  private readonly limit: number;
  private readonly claims = new Map<string, SharedResources<string>>();
  private readonly claimants = new Map<string, number>();
  private starts = { minute: NaN, byAddress: new Map<string, number>() };
  private addresses = { recent: new Map<string, string>(), older: new Map<string, string>() };

  /** @param onUnclaimed Told when the last claim on a market has gone. */
  constructor(
    private readonly settings: ExchangeSettings,
    private readonly clock: Clock,
    private readonly onUnclaimed: (marketId: string) => void,
  ) {
    this.limit = settings.limits.venueMarketsPerAddress ?? shareOf(settings.limits.venueMarkets);
  }

  /** An account's orders and positions count against the address that it was last used from. */
  noteAddress(accountId: string, address: string | undefined): void {
    const { recent } = this.addresses;
    if (address !== undefined && recent.set(accountId, address).size >= ACCOUNTS_PER_GENERATION)
      this.addresses = { recent: new Map(), older: recent };
  }

  addressOf(accountId: string): string | undefined {
    return this.addresses.recent.get(accountId) ?? this.addresses.older.get(accountId);
  }

  /** Why the address may not keep this market open as well. */
  claimRefusal(address: string, marketId: string): Problem | undefined {
    const claims = this.claimsIfFull(address, marketId);
    if (!claims || claims.hasIdle) return undefined;
    const detail = `Too many live markets are open for this address: limits.venueMarketsPerAddress is ${this.limit}.`;
    return problem('too_many_markets', detail, RETRY_SECONDS);
  }

  startRefusal(address: string): Problem | undefined {
    if ((this.startsThisMinute.get(address) ?? 0) < Math.max(STARTS_PER_MINUTE, this.limit)) return undefined;
    return problem(
      'too_many_markets',
      'This address has opened too many live markets this minute.',
      RETRY_SECONDS,
    );
  }

  noteStart(address: string): void {
    const starts = this.startsThisMinute;
    starts.set(address, (starts.get(address) ?? 0) + 1);
  }

  /** Drops a lingering claim if this market would take the address past its limit. */
  makeRoom(address: string, marketId: string): void {
    while (this.claimsIfFull(address, marketId)?.closeIdle());
  }

  /** Returns the function that lets go. */
  claim(address: string, marketId: string): () => void {
    const claims =
      this.claims.get(address) ??
      new SharedResources<string>(this.clock, this.settings.venueLingerMs, (id) => this.drop(address, id));
    this.claims.set(address, claims);
    const held = claims.hold(marketId, () => {
      this.claimants.set(marketId, (this.claimants.get(marketId) ?? 0) + 1);
      return marketId;
    });
    return () => held.release();
  }

  close(): void {
    for (const claims of this.claims.values()) claims.closeAll();
  }

  private get startsThisMinute(): Map<string, number> {
    const minute = Math.floor(this.clock.now() / MINUTE_MS);
    if (minute !== this.starts.minute) this.starts = { minute, byAddress: new Map() };
    return this.starts.byAddress;
  }

  private claimsIfFull(address: string, marketId: string): SharedResources<string> | undefined {
    const claims = this.claims.get(address);
    return claims && claims.size >= this.limit && claims.get(marketId) === undefined ? claims : undefined;
  }

  private drop(address: string, marketId: string): void {
    if (this.claims.get(address)?.size === 0) this.claims.delete(address);
    const others = (this.claimants.get(marketId) ?? 1) - 1;
    if (others > 0) this.claimants.set(marketId, others);
    else {
      this.claimants.delete(marketId);
      this.onUnclaimed(marketId);
    }
  }
}
