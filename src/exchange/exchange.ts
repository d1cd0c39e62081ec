import type { Account, FillPage, OrderPage } from '../protocol/account';
import { commandSchema, type CommandReply } from '../protocol/commands';
import type { BookReply, CandleList, Market, MarketList, TradePage } from '../protocol/markets';
import { parseInput } from '../protocol/parse';
import { problem, ProblemError, refuse } from '../protocol/problem';
import type { CandleQuery, FillQuery, MarketQuery, OrderQuery, TradeQuery } from '../protocol/queries';
import { AccountChannels } from './accounts/account-channels';
import { StreamClient, type Lease, type Sink } from './channels/stream-client';
import type { MarketBoard } from './markets/market-board';
import { MarketDirectory, type DirectoryOptions } from './markets/market-directory';
import { every, type Cancel } from './ports/clock';
import type { Journal } from './ports/journal';
import { TradingState } from './trading/trading-state';

const TICKER_MS = 250;
const REOPEN_MS = 1000;
const STORAGE_DOWN = 'Trading is paused because the exchange cannot write to its storage.';

export interface ExchangeOptions extends DirectoryOptions {
  readonly journal: Journal;
  /** Differs on every start, so that a stream position from an earlier one is never taken for a present one. */
  readonly runId: string;
}

/**
 * The exchange as its hosts see it, whether that is the HTTP server or a Web Worker. An `address` is what a
 * client's share of the live markets is counted by. A host with one user gives none.
 */
export class Exchange {
  readonly markets: MarketDirectory;
  private readonly accountChannels: AccountChannels;
  /** Absent while storage is failing. */
  private trading: TradingState | undefined;
  private epochs = 0;
  private pending = 0;
  private closed = false;
  private stopTickers: Cancel | undefined;
  private cancelReopen: Cancel | undefined;

  private constructor(private readonly options: ExchangeOptions) {
    const newEpoch = (): string => `${options.runId}-${(++this.epochs).toString(36)}`;
    this.markets = new MarketDirectory(options, newEpoch);
    this.accountChannels = new AccountChannels(options.clock, newEpoch);
  }

  static async open(options: ExchangeOptions): Promise<Exchange> {
    const exchange = new Exchange(options);
    await exchange.loadTrading();
    exchange.markets.publishTickers();
    exchange.stopTickers = every(options.clock, TICKER_MS, () => exchange.markets.publishTickers());
    return exchange;
  }

  /** Whether commands are being taken. */
  get isReady(): boolean {
    return this.trading !== undefined;
  }

  get pendingCommands(): number {
    return this.pending;
  }

  listMarkets(query: MarketQuery): Promise<MarketList> {
    return this.markets.list(query);
  }

  market(id: string): Promise<Market> {
    return this.markets.describe(id);
  }

  book(id: string, depth: number, address?: string): Promise<BookReply> {
    return this.onBoard(id, address, (board) => board.bookReply(depth));
  }

  trades(id: string, query: TradeQuery, address?: string): Promise<TradePage> {
    return this.onBoard(id, address, (board) => board.history.tradePage(query));
  }

  async candles(id: string, query: CandleQuery, address?: string): Promise<CandleList> {
    const fromVenue = await this.markets.venueCandles(id, query, address);
    return fromVenue ?? this.onBoard(id, address, (board) => ({ candles: board.history.candles(query) }));
  }

  /** Validates a command and carries it out at most once. Rejects with a `ProblemError`. */
  async command(accountId: string, input: unknown, address?: string): Promise<CommandReply> {
    const command = parseInput(commandSchema, input, 'command');
    this.markets.shares.noteAddress(accountId, address);
    if (this.pending >= this.options.settings.limits.pendingCommands)
      refuse('unavailable', 'Too many commands are waiting to be stored.');
    this.pending++;
    try {
      return await this.withTrading((trading) => trading.submit(accountId, command));
    } finally {
      this.pending--;
    }
  }

  account(accountId: string, address?: string): Promise<Account> {
    this.markets.shares.noteAddress(accountId, address);
    return this.withTrading((trading) => trading.account(accountId));
  }

  orders(accountId: string, query: OrderQuery): Promise<OrderPage> {
    return this.options.journal.orders(accountId, query);
  }

  fills(accountId: string, query: FillQuery): Promise<FillPage> {
    return this.options.journal.fills(accountId, query);
  }

  /** Starts a client's stream. Without an account it may follow public channels only. */
  connect(sink: Sink, accountId: string | undefined, address?: string): StreamClient {
    const { settings, observer } = this.options;
    return new StreamClient(
      sink,
      (name) => this.lease(name, accountId, address),
      settings.limits.subscriptions,
      observer,
    );
  }

  async close(): Promise<void> {
    const trading = this.trading;
    this.closed = true;
    this.trading = undefined;
    this.stopTickers?.();
    this.cancelReopen?.();
    this.accountChannels.close();
    try {
      await trading?.close();
    } finally {
      this.markets.close();
    }
  }

  /** Finds a channel, and keeps it running until it is released. Rejects with a `ProblemError`. */
  async lease(name: string, accountId: string | undefined, address?: string): Promise<Lease> {
    if (name === 'tickers') return { channel: this.markets.tickers, release: () => undefined };
    const [, kind, marketId] = /^(book|trades):(.*)$/.exec(name) ?? [];
    if (marketId !== undefined) {
      const held = await this.markets.hold(marketId, { address });
      const channel = kind === 'book' ? held.value.bookChannel : held.value.tradesChannel;
      return { channel, release: () => held.release() };
    }
    if (name !== 'account') refuse('unknown_channel', `There is no channel ${JSON.stringify(name)}.`);
    if (accountId === undefined)
      refuse('unauthenticated', 'The account channel needs a session cookie or a bearer token.');
    this.markets.shares.noteAddress(accountId, address);
    const lease = this.accountChannels.hold(accountId);
    try {
      // While storage is down the channel stays silent, and gets its snapshot once trading has loaded again.
      if (this.trading) await this.withTrading((trading) => trading.prime(accountId));
      return lease;
    } catch (error) {
      lease.release();
      throw error;
    }
  }

  private async onBoard<Result>(
    id: string,
    address: string | undefined,
    read: (board: MarketBoard) => Result,
  ): Promise<Result> {
    const held = await this.markets.hold(id, { address });
    // A live market lingers, so a program that polls it keeps it open.
    held.release();
    return read(held.value);
  }

  /** A failure here leaves the outcome open, and 503 tells the client to ask again with the same id. */
  private async withTrading<Result>(task: (trading: TradingState) => Promise<Result>): Promise<Result> {
    const trading =
      this.trading ?? refuse('unavailable', this.closed ? 'The exchange is shutting down.' : STORAGE_DOWN);
    try {
      return await task(trading);
    } catch (error) {
      if (error instanceof ProblemError) throw error;
      if (this.trading === trading) this.options.observer.failed('reading the journal', error);
      throw new ProblemError(problem('unavailable', STORAGE_DOWN));
    }
  }

  private async loadTrading(): Promise<void> {
    let opened: TradingState | undefined = undefined;
    const onFailure = (error: unknown): void => {
      if (opened && this.trading === opened) this.pause(error);
    };
    const { markets, accountChannels } = this;
    const trading = await TradingState.open({ ...this.options, markets, accountChannels, onFailure });
    if (this.closed) return trading.close();
    this.trading = opened = trading;
    for (const accountId of accountChannels.accountIds) {
      trading
        .prime(accountId)
        .catch((error: unknown) => this.options.observer.failed('loading an account', error));
    }
  }

  /** Drops everything that was not stored, and keeps trying to load again what was. */
  private pause(error: unknown): void {
    this.trading = undefined;
    this.options.observer.failed('trading', error);
    for (const { board } of this.markets.locals) {
      if (board.state.status !== 'stale') board.publishStatus('stale', STORAGE_DOWN);
    }
    if (this.closed) return;
    this.cancelReopen = this.options.clock.after(REOPEN_MS, () => {
      this.loadTrading().catch((cause: unknown) => this.pause(cause));
    });
  }
}
