import { Dec } from '../../../domain/decimal';
import type { Order } from '../../../protocol/account';
import type { Commit, StoredAccount } from '../../ports/journal';
import type { ExchangeSettings } from '../../settings/settings';
import type { VenueEvent } from '../restless-venue';
import { isLocal, isOpen, sign, units } from './amounts';
import { Stake, type Decision } from './stake';

export interface Print {
  readonly id: number;
  readonly time: number;
  readonly price: number;
}

/** What the rules judge by: the stored commits, added up, and what the test's venue said. */
export class Record {
  readonly stakes: Stake[] = [];
  readonly accounts = new Map<string, StoredAccount>();
  /** Each account's cash, by its fills alone. */
  readonly cash = new Map<string, Dec>();
  /** The trades between users on the local market. */
  readonly prints: Print[] = [];
  /** When each stop was given its present stop price, and the last id that may have come before. */
  readonly stopSet = new Map<string, { time: number; id: number }>();
  /** The entries whose exits their owner has resized. */
  readonly resized = new Set<string>();
  /** The stops that surely had a position to close when they were triggered. */
  readonly triggeredAsGuards = new Set<string>();
  /** When the exchange last began again from its journal. */
  startedAt = -Infinity;
  starts = 0;

  /** The latest commit, the time at which it was handed over, and what was in it. */
  commit: Commit;
  time = 0;
  decisions: Decision[] = [];
  touched: Stake[] = [];

  constructor(
    readonly settings: ExchangeSettings,
    readonly venue: readonly VenueEvent[],
  ) {}

  /** Whether simulated traders are at work, whose orders and trades no commit shows. */
  get hasSimulator(): boolean {
    return this.settings.simRate > 0;
  }

  /** Whether a commit holds all that its steps set off, as it does unless the work in one is cut short. */
  get isPrompt(): boolean {
    return this.settings.workPerCommit === undefined;
  }

  stake(owner: string, market: string): Stake {
    let stake = this.stakes.find((each) => each.owner === owner && each.market === market);
    if (!stake) this.stakes.push((stake = new Stake(owner, market)));
    return stake;
  }

  openOrders(owner: string): Order[] {
    return this.stakes.flatMap((stake) => (stake.owner === owner ? stake.open : []));
  }

  cashOf(owner: string): Dec {
    return this.cash.get(owner) ?? Dec.parse(this.settings.startingCash);
  }

  /** The venue's states from one millisecond to another, among which the exchange acted at some point. */
  venueAt(time: number, until = time): VenueEvent[] {
    const first = this.venue.findLastIndex((event) => event.time < time);
    return this.venue.slice(Math.max(0, first), this.venue.findLastIndex((event) => event.time <= until) + 1);
  }

  /** A paper order that met the book at `time` got to the venue no earlier, or it would have met the book before. */
  earliestArrival(time: number): number {
    return this.venue.findLast((event) => event.time < time && !event.trade)?.time ?? time;
  }

  add(commit: Commit, time: number): void {
    [this.commit, this.time, this.touched] = [commit, time, []];
    this.decisions = commit.receipts.map(({ accountId, time, command, answer }) => ({
      owner: accountId,
      time,
      command: JSON.parse(command),
      ...answer,
    }));
    for (const { owner } of this.decisions)
      for (const stake of this.stakes) if (stake.owner === owner) this.touch(owner, stake.market);
    for (const { accountId, order } of commit.orders)
      this.addOrder(this.touch(accountId, order.market), order);
    for (const stake of this.touched)
      if (stake.changed.length > 0) stake.open = [...stake.all.values()].filter(isOpen);
    this.addFills(commit);
    for (const stake of this.touched) {
      for (const order of stake.changed)
        if (stake.justTriggered(order) && stake.guardedUntilItTraded(order))
          this.triggeredAsGuards.add(order.id);
    }
  }

  private touch(owner: string, market: string): Stake {
    const stake = this.stake(owner, market);
    if (!this.touched.includes(stake)) {
      this.touched.push(stake);
      stake.begin(this.decisions.filter((decision) => decision.owner === owner && decision.reply));
    }
    return stake;
  }

  private addOrder(stake: Stake, order: Order): void {
    const was = stake.all.get(order.id);
    if (was) stake.was.set(order.id, was);
    stake.all.set(order.id, order);
    stake.changed.push(order);
    if (order.parentId && stake.amendsOf([order]).some(({ size }) => size)) this.resized.add(order.parentId);
    if (order.stopPrice === undefined) return;
    if (order.stopPrice !== was?.stopPrice || stake.amendsOf([order]).length > 0) {
      const asPlaced = !was && order.trail === undefined && stake.amendsOf([order]).length === 0;
      this.stopSet.set(order.id, { time: order.updatedAt, id: asPlaced ? +order.id : this.commit.lastId });
    }
  }

  /** Ids come from one counter, so they tell where a reset falls among the fills. */
  private addFills({ accounts, fills }: Commit): void {
    const resets = accounts.filter(
      ({ id, lastReset }) => lastReset?.afterId !== this.accounts.get(id)?.lastReset?.afterId,
    );
    resets.sort((a, b) => a.lastReset.afterId - b.lastReset.afterId);
    const resetBefore = (id: number) => {
      while (resets[0]?.lastReset.afterId < id) {
        const owner = resets.shift().id;
        this.cash.delete(owner);
        for (const stake of this.stakes) if (stake.owner === owner) stake.position = 0;
      }
    };
    for (const { accountId, fill } of fills) {
      const [id, price, size] = [Number(fill.id), units(fill.price), units(fill.size)];
      resetBefore(id);
      const stake = this.touch(accountId, fill.market);
      const before = stake.position;
      const after = (stake.position += sign(fill.side) * size);
      stake.deals.push({ id, fill, order: stake.all.get(fill.orderId), price, size, before, after });
      const value = Dec.parse(fill.price).times(Dec.parse(fill.size));
      const paid = (fill.side === 'buy' ? value : value.negated()).plus(Dec.parse(fill.fee));
      this.cash.set(accountId, this.cashOf(accountId).minus(paid));
      if (isLocal(fill.market) && fill.liquidity === 'taker')
        this.prints.push({ id, time: fill.time, price });
    }
    resetBefore(Infinity);
    for (const account of accounts) this.accounts.set(account.id, account);
  }
}
