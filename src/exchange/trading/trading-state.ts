import type { Account, AccountData } from '../../protocol/account';
import type { Command, CommandReply } from '../../protocol/commands';
import { isOpen } from '../../protocol/order-status';
import { ProblemError } from '../../protocol/problem';
import type { AccountChannels } from '../accounts/account-channels';
import { Accounts } from '../accounts/accounts';
import type { Channel } from '../channels/channel';
import { ConditionalOrders } from '../conditional/conditional-orders';
import { sizeCutForGood } from '../conditional/old-cuts';
import { LocalMarkets } from '../local/local-markets';
import type { MarketDirectory } from '../markets/market-directory';
import { Bookkeeper } from '../matching/bookkeeper';
import { WorkBudget } from '../matching/work-budget';
import { Matchers } from '../orders/matchers';
import { OrderHandler } from '../orders/order-handler';
import { PaperMarkets } from '../paper/paper-markets';
import { PendingWork } from '../pending/pending-work';
import { every, type Cancel, type Clock } from '../ports/clock';
import type { Journal } from '../ports/journal';
import type { Observer } from '../ports/observer';
import type { ExchangeSettings } from '../settings/settings';
import { Batch, Committer } from '../storage/committer';
import { pruneReceipts } from '../storage/prune-receipts';
import { CommandDecider } from './command-decider';
import { CommandGate } from './command-gate';
import { ExitCommands } from './exit-commands';
import { MarketAdmission } from './market-admission';
import { OrderCommands } from './order-commands';
import { PositionCommands } from './position-commands';

const SIMULATOR_STEP_MS = 40;
/** A crash loses at most this much of the public tape. Users' fills are stored at once. */
const SAVE_HISTORY_MS = 2000;
const ESTIMATE_QUEUES_MS = 250;
const EVICT_ACCOUNTS_MS = 60_000;

export interface TradingContext {
  readonly settings: ExchangeSettings;
  readonly journal: Journal;
  readonly clock: Clock;
  readonly observer: Observer;
  readonly markets: MarketDirectory;
  readonly accountChannels: AccountChannels;
  /** Memory may be ahead of the journal: drop this state and open another. */
  onFailure(error: unknown): void;
}

/**
 * All the state that trading changes, loaded from the journal. It runs ahead of the journal by at most the
 * commits in flight, and shows nothing of that until they land. If one fails, all of it is dropped.
 */
export class TradingState {
  private readonly committer: Committer;
  private readonly accounts: Accounts;
  private readonly bookkeeper: Bookkeeper;
  private readonly locals: LocalMarkets;
  private readonly papers: PaperMarkets;
  private readonly pending = new PendingWork();
  private readonly matchers: Matchers;
  private readonly budget: WorkBudget;
  /** The batch that the budget was last refilled for. */
  private budgeted: Batch | undefined;
  private carryingOn = false;
  private stopped = false;
  private readonly conditionals: ConditionalOrders;
  private readonly gate: CommandGate;
  /** The account channels that have had their snapshot from this state. */
  private readonly primed = new WeakSet<Channel<AccountData>>();
  private timers: Cancel[] = [];

  private constructor(
    private readonly context: TradingContext,
    lastId: number,
  ) {
    const { clock, markets, settings } = context;
    this.committer = new Committer(context, lastId, (error) => {
      this.stop();
      context.onFailure(error);
    });
    this.accounts = new Accounts(context, (account) => this.papers.keepOpenFor(account));
    const { accounts, pending, committer } = this;
    const budget = (this.budget = new WorkBudget(settings.workPerCommit));
    const bookkeeper = (this.bookkeeper = new Bookkeeper(accounts, committer, pending, budget, clock));
    const parts = { accounts, bookkeeper, pending, budget, clock };
    this.locals = new LocalMarkets(markets.locals, settings, committer, parts);
    const run = (step: () => void): void => this.unattended(step);
    this.papers = new PaperMarkets(markets, { ...parts, latencyMs: settings.paperLatencyMs, run });
    const matchers = (this.matchers = new Matchers(markets, this.locals, this.papers));
    const handler = new OrderHandler(matchers, bookkeeper, pending, clock);
    this.conditionals = new ConditionalOrders({ ...parts, matchers, handler });
    const orders = new OrderCommands(matchers, handler, bookkeeper, clock, settings.limits.openOrders);
    const positions = new PositionCommands(matchers, orders, handler, bookkeeper, clock);
    const exits = new ExitCommands(matchers, handler, bookkeeper, clock, settings.limits.openOrders);
    const decider = new CommandDecider(orders, positions, exits, this.conditionals, clock);
    const admission = new MarketAdmission(markets);
    this.gate = new CommandGate(context, committer, accounts, {
      prepare: (account, command) => admission.prepare(account, command, () => matchers.prepare(command)),
      decide: (account, command, past) => {
        admission.check(account, command);
        return this.change(() => decider.decide(account, command, past));
      },
    });
  }

  /** Loads open state only, so the time it takes does not depend on the length of history. */
  static async open(context: TradingContext): Promise<TradingState> {
    const { journal } = context;
    const lastId = await journal.lastId();
    // An empty commit proves that the journal can be written before any book is shown as live.
    await journal.commit(new Batch().toCommit(lastId));
    const trading = new TradingState(context, lastId);
    await trading.start().catch((error: unknown) => {
      trading.stop();
      throw error;
    });
    return trading;
  }

  submit(accountId: string, command: Command): Promise<CommandReply> {
    return this.gate.submit(accountId, command);
  }

  async account(accountId: string): Promise<Account> {
    const summary = (await this.accounts.load(accountId)).summary();
    await this.committer.stored();
    return summary;
  }

  /** Gives an account's channel its snapshot, in line with the updates that are waiting for a commit. */
  async prime(accountId: string): Promise<void> {
    const account = await this.accounts.loadWithHistory(accountId);
    const channel = this.context.accountChannels.find(accountId);
    if (!channel || this.primed.has(channel)) return;
    this.primed.add(channel);
    const data = { account: account.summary(), ...account.activity.list() };
    this.committer.afterCommit(() => channel.publish('snapshot', data, this.context.clock.now()));
  }

  /** Stops the simulator and waits until everything is stored. */
  async close(): Promise<void> {
    this.stop();
    if (!this.committer.hasFailed) this.change(() => this.conditionals.storeAllTrails());
    await this.committer.stored();
    this.locals.saveHistory();
    await this.committer.stored();
  }

  private async start(): Promise<void> {
    const { journal, clock } = this.context;
    const orders = await this.accounts.restore(await journal.openOrders());
    await this.locals.loadHistory(journal);
    this.change(() => {
      for (const order of orders) {
        const owner = this.accounts.ownerOf(order);
        this.pending.track(order, owner);
        this.papers.keepOpenFor(owner);
      }
      for (const order of orders) {
        const owed = sizeCutForGood(order, this.accounts.ownerOf(order));
        if (!owed) continue;
        order.update({ heldSize: owed.toString() }, clock.now());
        this.bookkeeper.record(order);
      }
      // Only now, since an order that cannot be restored takes the other of its pair with it.
      for (const order of orders) if (isOpen(order.view) && !order.isWaiting) this.matchers.restore(order);
      this.conditionals.expire();
      this.papers.open();
      this.locals.open();
    });
    await this.committer.stored();
    this.timers = [
      every(clock, ESTIMATE_QUEUES_MS, () => this.unattended(() => this.estimateQueues())),
      every(clock, EVICT_ACCOUNTS_MS, () => this.evictAccounts()),
      pruneReceipts(journal, clock, (error) => this.committer.fail(error)),
    ];
    if (this.context.markets.locals.length === 0) return;
    this.timers.push(
      every(clock, SIMULATOR_STEP_MS, () => this.unattended(() => this.locals.simulate())),
      every(clock, SAVE_HISTORY_MS, () => this.unattended(() => this.locals.saveHistory())),
    );
  }

  private estimateQueues(): void {
    this.locals.estimateQueues();
    this.papers.estimateQueues();
    this.conditionals.allowTrailing();
  }

  /** Runs one step of trading, then lines up its writes and its frames behind the same commit. */
  private change<Result>(step: () => Result): Result {
    try {
      if (this.committer.hasFailed) throw new Error('Trading has stopped.');
      this.beginStep();
      this.conditionals.expire();
      const result = step();
      this.conditionals.settle();
      return result;
    } catch (error) {
      // A refusal changes nothing. Any other error may have left a change half made.
      if (!(error instanceof ProblemError)) this.committer.fail(error);
      throw error;
    } finally {
      this.publishAccounts();
      this.locals.publish();
      this.committer.schedule();
      if (this.budget.fellShort) this.carryOnSoon();
    }
  }

  private beginStep(): void {
    const { batch } = this.committer;
    if (batch !== this.budgeted || !batch.hasWrites) this.budget.refill();
    this.budgeted = batch;
    this.budget.beginStep();
  }

  /** Takes up what the budget cut short, once this commit has landed and other input has had its turn. */
  private carryOnSoon(): void {
    if (this.carryingOn) return;
    this.carryingOn = true;
    this.committer.afterCommit(() =>
      this.context.clock.soon(() => {
        this.carryingOn = false;
        if (!this.stopped) this.unattended(() => this.papers.catchUp());
      }),
    );
  }

  /** A step that no caller waits for. */
  private unattended(step: () => void): void {
    try {
      this.change(step);
    } catch (error) {
      this.committer.fail(error);
    }
  }

  private publishAccounts(): void {
    const { accountChannels, clock } = this.context;
    for (const [account, activity] of this.bookkeeper.takeActivity()) {
      this.papers.keepOpenFor(account);
      const channel = accountChannels.find(account.id);
      if (!channel || !this.primed.has(channel)) continue;
      const data = { account: account.summary(), ...activity };
      this.committer.afterCommit(() => channel.publish('update', data, clock.now()));
    }
  }

  private evictAccounts(): void {
    const { accountChannels } = this.context;
    // Only a stored account may leave memory, or it would be loaded again as it was before.
    this.committer.afterCommit(() => {
      const needed = (id: string): boolean => this.gate.isBusy(id) || accountChannels.find(id) !== undefined;
      for (const account of this.accounts.evict(needed)) this.papers.forget(account);
    });
  }

  private stop(): void {
    this.stopped = true;
    for (const cancel of this.timers) cancel();
    this.papers.close();
  }
}
