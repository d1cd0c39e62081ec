import { Dec } from '../../domain/decimal';
import {
  closableSize,
  collateral,
  entryPrice,
  FLAT,
  reserved,
  settle,
  unrealised,
  type Deal,
  type Holding,
} from '../../domain/ledger';
import type { Side } from '../../domain/market-data';
import { TakenLiquidity } from '../../domain/paper/taken-liquidity';
import type { Account, Balance, Position } from '../../protocol/account';
import { isStop } from '../../protocol/order-status';
import { RecentActivity } from '../channels/models';
import type { StoredAccount } from '../ports/journal';
import { holdingText, readHolding } from './holding-text';
import type { OpenOrder } from './open-order';
import { OrderLinks } from './order-links';

/** What valuing an account needs to know of its markets. A market may have gone since it was traded. */
export interface Valuation {
  mark(marketId: string): Dec | undefined;
  /** The higher of the market's two fees. */
  feeBps(marketId: string): Dec;
}

/** An account's position and orders in one market. */
interface Stake {
  readonly currency: string;
  holding: Holding;
  /** Oldest first. */
  readonly orders: Set<OpenOrder>;
  readonly reduceOnly: Set<OpenOrder>;
  /** What `orders` hold back, until something changes. */
  reserved?: Dec;
  taken?: TakenLiquidity;
}

const NO_ORDERS: ReadonlySet<OpenOrder> = new Set();

/** One account's cash, positions and open orders. */
export class AccountState {
  readonly id: string;
  readonly orders = new Map<string, OpenOrder>();
  /** What a new subscriber to the account's channel is shown. */
  readonly activity = new RecentActivity();
  private readonly startingCash: Dec;
  private lastReset: Account['lastReset'];
  private readonly cash = new Map<string, Dec>();
  private readonly stakes = new Map<string, Stake>();
  /** Made on first use, since most accounts have neither pairs nor brackets. */
  private links: OrderLinks | undefined;
  private changedSinceStored = true;

  constructor(
    stored: StoredAccount,
    private readonly valuation: Valuation,
  ) {
    this.id = stored.id;
    this.lastReset = stored.lastReset;
    this.startingCash = Dec.parse(stored.startingCash);
    for (const [currency, amount] of stored.cash) this.cash.set(currency, Dec.parse(amount));
    for (const held of stored.holdings) {
      const stake = this.stake(held.market, held.currency);
      stake.taken = held.taken && new TakenLiquidity(held.taken);
      stake.holding = readHolding(held, valuation.feeBps(held.market));
    }
  }

  /** Whether `toStored` may differ from its last result. Placing or cancelling an order rarely changes it. */
  get needsStoring(): boolean {
    if (this.changedSinceStored) return true;
    // Paper matchers change what was taken without telling the account.
    for (const { taken } of this.stakes.values()) if (taken) return true;
    return false;
  }

  /** Makes a currency show among the balances before anything is traded in it. */
  openBalance(currency: string): void {
    if (this.cash.has(currency)) return;
    this.cash.set(currency, this.startingCash);
    this.changedSinceStored = true;
  }

  holding(marketId: string): Holding {
    return this.stakes.get(marketId)?.holding ?? FLAT;
  }

  position(marketId: string): Dec {
    return this.holding(marketId).size;
  }

  ordersIn(marketId: string): OpenOrder[] {
    return [...(this.stakes.get(marketId)?.orders ?? [])];
  }

  entryPrice(marketId: string): Dec | undefined {
    return entryPrice(this.holding(marketId));
  }

  /** How much of its position an order on `side` could close. */
  closable(marketId: string, side: Side): Dec {
    return closableSize(this.position(marketId), side);
  }

  /** Any stop that would close some of a position guards it, whether it is reduce-only or not. */
  isGuardedBy({ view }: OpenOrder): boolean {
    return isStop(view.orderType) && !this.closable(view.market, view.side).isZero;
  }

  /** Whether an order cancels this account's others that are in its way, instead of being cancelled. */
  mayDisplace(order: OpenOrder): boolean {
    return order.view.role !== undefined || order.view.sentBy === 'closePart' || this.isGuardedBy(order);
  }

  reduceOnlyIn(marketId: string): ReadonlySet<OpenOrder> {
    return this.stakes.get(marketId)?.reduceOnly ?? NO_ORDERS;
  }

  /** The other open order of a one-cancels-other pair. */
  siblingOf(order: OpenOrder): OpenOrder | undefined {
    return this.links?.siblingOf(order);
  }

  hasPair(ocoId: string): boolean {
    return this.links?.hasPair(ocoId) ?? false;
  }

  exitsOf(entryId: string): readonly OpenOrder[] {
    return this.links?.exitsOf(entryId) ?? [];
  }

  /** Its open orders, and the exits that they may yet open. */
  get orderCount(): number {
    return this.orders.size + (this.links?.exitsToCome() ?? 0);
  }

  orderCountIn(marketId: string): number {
    return (this.stakes.get(marketId)?.orders.size ?? 0) + (this.links?.exitsToCome(marketId) ?? 0);
  }

  /** The markets in which it has a position or an open order. */
  activeMarkets(): string[] {
    return [...this.stakes]
      .filter(([, { holding, orders }]) => orders.size > 0 || !holding.size.isZero)
      .map(([id]) => id);
  }

  takenIn(marketId: string, currency: string): TakenLiquidity {
    return (this.stake(marketId, currency).taken ??= new TakenLiquidity());
  }

  /** Call for a new order, and after every change to an open one. */
  track(order: OpenOrder): void {
    const stake = this.stake(order.view.market, order.currency);
    this.orders.set(order.id, order);
    stake.orders.add(order);
    if (order.view.reduceOnly) stake.reduceOnly.add(order);
    if (order.view.ocoId ?? order.view.bracket ?? this.links) (this.links ??= new OrderLinks()).add(order);
    stake.reserved = undefined;
  }

  forget(order: OpenOrder): void {
    const stake = this.stake(order.view.market, order.currency);
    this.orders.delete(order.id);
    stake.orders.delete(order);
    stake.reduceOnly.delete(order);
    this.links?.delete(order);
    stake.reserved = undefined;
  }

  /** Books a fill, and returns the profit it closed. */
  settle(marketId: string, currency: string, deal: Deal, fee: Dec): Dec {
    const stake = this.stake(marketId, currency);
    const { holding, cash, realised } = settle(stake.holding, deal, fee);
    stake.holding = holding;
    stake.reserved = undefined;
    this.cash.set(currency, this.cashIn(currency).plus(cash));
    this.changedSinceStored = true;
    return realised;
  }

  /** Call once no order is open. */
  reset(time: number, afterId: number): void {
    this.lastReset = { time, afterId };
    for (const currency of this.cash.keys()) this.cash.set(currency, this.startingCash);
    for (const stake of this.stakes.values()) stake.holding = FLAT;
    this.changedSinceStored = true;
  }

  buyingPower(currency: string): Dec {
    let power = this.cashIn(currency);
    for (const [marketId, stake] of this.stakes) {
      if (stake.currency === currency)
        power = power.minus(collateral(stake.holding)).minus(this.reservedIn(marketId));
    }
    return power;
  }

  /** The further buying power that an order would use, either as a new one or in place of `replacing`. */
  powerNeeded(marketId: string, claim: Deal, replacing?: OpenOrder): Dec {
    const claims = this.ordersIn(marketId).map((order) => (order === replacing ? claim : order.claim));
    if (!replacing) claims.push(claim);
    return reserved(this.position(marketId), claims, this.valuation.feeBps(marketId)).minus(
      this.reservedIn(marketId),
    );
  }

  /** The buying power that would be left if the market's orders were cancelled and this deal were made. */
  powerAfterOnly(marketId: string, currency: string, deal: Deal, fee: Dec): Dec {
    const before = this.stake(marketId, currency).holding;
    const { holding, cash } = settle(before, deal, fee);
    const freed = this.reservedIn(marketId).plus(collateral(before));
    return this.buyingPower(currency).plus(freed).plus(cash).minus(collateral(holding));
  }

  summary(): Account {
    const positions = this.tradedStakes().map(([market, stake]) => this.describePosition(market, stake));
    const balances = [...this.cash.keys()].map((currency) => this.describeBalance(currency, positions));
    return { ...this.heading(), balances, positions };
  }

  toStored(): StoredAccount {
    this.changedSinceStored = false;
    return {
      ...this.heading(),
      cash: Array.from(this.cash, ([currency, amount]) => [currency, amount.toString()]),
      holdings: this.tradedStakes().map(([market, { currency, holding, taken }]) => ({
        market,
        currency,
        ...holdingText(holding),
        ...(taken && !taken.isEmpty ? { taken: taken.toLevels() } : {}),
      })),
    };
  }

  private heading(): Pick<Account, 'id' | 'startingCash' | 'lastReset'> {
    const { id, lastReset } = this;
    return { id, startingCash: this.startingCash.toString(), ...(lastReset && { lastReset }) };
  }

  private cashIn(currency: string): Dec {
    return this.cash.get(currency) ?? this.startingCash;
  }

  private stake(marketId: string, currency: string): Stake {
    let stake = this.stakes.get(marketId);
    if (!stake)
      this.stakes.set(
        marketId,
        (stake = { currency, holding: FLAT, orders: new Set(), reduceOnly: new Set() }),
      );
    this.openBalance(currency);
    return stake;
  }

  private tradedStakes(): [string, Stake][] {
    return [...this.stakes].filter(([, stake]) => stake.holding !== FLAT);
  }

  private reservedIn(marketId: string): Dec {
    const stake = this.stakes.get(marketId);
    if (!stake) return Dec.ZERO;
    return (stake.reserved ??= reserved(
      stake.holding.size,
      Array.from(stake.orders, (order) => order.claim),
      this.valuation.feeBps(marketId),
    ));
  }

  private describePosition(market: string, { currency, holding }: Stake): Position {
    const mark = holding.size.isZero ? undefined : this.valuation.mark(market);
    return {
      market,
      currency,
      ...holdingText(holding),
      entryPrice: entryPrice(holding)?.toString() ?? null,
      mark: mark?.toString() ?? null,
      unrealised: mark ? unrealised(holding, mark).toString() : '0',
    };
  }

  private describeBalance(currency: string, positions: readonly Position[]): Balance {
    const held = positions.filter((position) => position.currency === currency);
    const total = (field: 'cost' | 'realised' | 'unrealised' | 'fees'): Dec =>
      Dec.sum(held.map((position) => Dec.parse(position[field])));
    const cash = this.cashIn(currency);
    return {
      currency,
      cash: cash.toString(),
      buyingPower: this.buyingPower(currency).toString(),
      equity: cash.plus(total('cost')).plus(total('unrealised')).toString(),
      realised: total('realised').toString(),
      unrealised: total('unrealised').toString(),
      fees: total('fees').toString(),
    };
  }
}
