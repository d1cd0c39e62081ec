import { StreamClient, type Lease, type Sink } from '../../exchange/channels/stream-client';
import { SharedResources } from '../../exchange/concurrency/shared-resources';
import type { ExchangeApi } from '../../exchange/exchange-api';
import { every, type Cancel, type Clock } from '../../exchange/ports/clock';
import type { Journal } from '../../exchange/ports/journal';
import type { Observer } from '../../exchange/ports/observer';
import type { ExchangeSettings } from '../../exchange/settings/settings';
import type { Account, FillPage, OrderPage } from '../../protocol/account';
import { commandSchema, type CommandReply } from '../../protocol/commands';
import type { ChannelName } from '../../protocol/frames';
import type { BookReply, CandleList, Market, MarketList, TradePage } from '../../protocol/markets';
import { parseInput } from '../../protocol/parse';
import { refuse } from '../../protocol/problem';
import type { CandleQuery, FillQuery, MarketQuery, OrderQuery, TradeQuery } from '../../protocol/queries';
import { NO_LEADER, type LeaderLink } from './leader-link';
import { channelKey } from './messages';
import { Mirror } from './mirror';
import { NodeClaims } from './node-claims';

/** How often the leader is asked how far each channel has got. No answer makes every book stale. */
const RENEW_MS = 400;
/** Channels to a call, so that no number of them makes a call slow or holds the leader's thread. */
const RENEW_KEYS = 2000;
/** How long a channel stays mirrored after its last client, for that client to resume. */
const LINGER_MS = 5000;
const LIVE_CHANNEL = /^(?:book|trades):(?!sim:|replay:)(.+)$/;

export interface ClusterExchangeOptions {
  readonly link: LeaderLink;
  /** Only read here: past orders and fills need no leader. */
  readonly journal: Journal;
  readonly settings: ExchangeSettings;
  readonly clock: Clock;
  readonly observer: Observer;
}

/** The exchange as every node of a cluster serves it: calls go to the leader, and channels come from it. */
export class ClusterExchange implements ExchangeApi {
  isReady = false;
  pendingCommands = 0;
  private readonly link: LeaderLink;
  private readonly mirrors: SharedResources<Mirror>;
  private readonly claims: NodeClaims;
  private readonly stopRenewing: Cancel;
  private renewing = false;

  constructor(private readonly options: ClusterExchangeOptions) {
    this.link = options.link;
    this.mirrors = new SharedResources(options.clock, LINGER_MS, (mirror) => mirror.close());
    this.claims = new NodeClaims(options.link, options.clock, LINGER_MS);
    this.stopRenewing = every(options.clock, RENEW_MS, () => void this.renew());
  }

  listMarkets(query: MarketQuery): Promise<MarketList> {
    return this.ask(() => this.link.call('listMarkets', query));
  }

  market(id: string): Promise<Market> {
    return this.ask(() => this.link.call('market', id));
  }

  book(id: string, depth: number, address?: string): Promise<BookReply> {
    return this.ask(() => this.link.call('book', id, depth, ...given(address)));
  }

  trades(id: string, query: TradeQuery, address?: string): Promise<TradePage> {
    return this.ask(() => this.link.call('trades', id, query, ...given(address)));
  }

  candles(id: string, query: CandleQuery, address?: string): Promise<CandleList> {
    return this.ask(() => this.link.call('candles', id, query, ...given(address)));
  }

  account(accountId: string, address?: string): Promise<Account> {
    return this.ask(() => this.link.call('account', accountId, ...given(address)));
  }

  async command(accountId: string, input: unknown, address?: string): Promise<CommandReply> {
    const command = parseInput(commandSchema, input, 'command');
    if (this.pendingCommands >= this.options.settings.limits.pendingCommands)
      refuse('unavailable', 'Too many commands are waiting for the leader.');
    this.pendingCommands++;
    return this.ask(() => this.link.call('command', accountId, command, ...given(address))).finally(
      () => this.pendingCommands--,
    );
  }

  orders(accountId: string, query: OrderQuery): Promise<OrderPage> {
    return this.options.journal.orders(accountId, query);
  }

  fills(accountId: string, query: FillQuery): Promise<FillPage> {
    return this.options.journal.fills(accountId, query);
  }

  connect(sink: Sink, accountId: string | undefined, address?: string): StreamClient {
    const { settings, observer } = this.options;
    return new StreamClient(
      sink,
      (name) => this.claimAndLease(name, accountId, address),
      settings.limits.subscriptions,
      observer,
    );
  }

  close(): void {
    this.isReady = false;
    this.stopRenewing();
    this.claims.close();
    this.mirrors.closeAll();
  }

  private async ask<Result>(call: () => Promise<Result>): Promise<Result> {
    return this.isReady ? call() : refuse('unavailable', NO_LEADER);
  }

  private async claimAndLease(name: string, accountId: string | undefined, address?: string): Promise<Lease> {
    const marketId = LIVE_CHANNEL.exec(name)?.[1];
    if (marketId === undefined || address === undefined || !this.isReady) return this.lease(name, accountId);
    const unclaim = await this.claims.hold([marketId, address]);
    try {
      const lease = await this.lease(name, accountId);
      const release = (): void => {
        lease.release();
        unclaim();
      };
      return { channel: lease.channel, release };
    } catch (error) {
      unclaim();
      throw error;
    }
  }

  private async lease(name: string, accountId: string | undefined): Promise<Lease> {
    const key = channelKey(name, accountId);
    if (!this.isReady && !this.mirrors.get(key)) refuse('unavailable', NO_LEADER);
    const onFailure = (error: unknown): void => this.options.observer.failed('mirroring a channel', error);
    // The leader refuses a name that is not a channel's, before any frame reaches the mirror.
    const held = this.mirrors.hold(key, () => new Mirror(key, name as ChannelName, this.link, onFailure));
    try {
      await held.value.ready();
      return { channel: held.value.channel, release: () => held.release() };
    } catch (error) {
      held.release();
      this.mirrors.closeIfIdle(key);
      throw error;
    }
  }

  private async renew(): Promise<void> {
    if (this.renewing) return;
    this.renewing = true;
    const keys = this.mirrors.keys();
    let answered = true;
    for (let from = 0; answered && (from === 0 || from < keys.length); from += RENEW_KEYS)
      this.isReady = answered = await this.renewSome(keys.slice(from, from + RENEW_KEYS));
    this.renewing = false;
    if (answered) return;
    this.link.abandonCalls();
    for (const key of keys) this.mirrors.get(key)?.stall(NO_LEADER, this.options.clock.now());
  }

  private async renewSome(keys: readonly string[]): Promise<boolean> {
    const positions = await this.link.call('renew', keys).catch(() => undefined);
    if (!positions) return false;
    for (const [index, key] of keys.entries()) this.mirrors.get(key)?.check(positions[index]);
    return true;
  }
}

/** JSON would turn a missing argument into null. */
function given(address: string | undefined): [address?: string] {
  return address === undefined ? [] : [address];
}
