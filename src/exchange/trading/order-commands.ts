import { Dec } from '../../domain/decimal';
import type { Order } from '../../protocol/account';
import type { CommandOf } from '../../protocol/commands';
import { usesBuyingPower } from '../../protocol/order-status';
import { refuse } from '../../protocol/problem';
import type { AccountState } from '../accounts/account-state';
import type { OpenOrder } from '../accounts/open-order';
import { exitCount, OTHER_CANCELLED } from '../accounts/order-links';
import { expectedEntries, readBracket } from '../conditional/bracket-rules';
import { checkNotTriggered } from '../conditional/stop-rules';
import type { Bookkeeper } from '../matching/bookkeeper';
import type { Matcher } from '../matching/matcher';
import type { Matchers } from '../orders/matchers';
import type { CheckedOrder, OrderHandler } from '../orders/order-handler';
import {
  checkBuyingPower,
  checkPostOnly,
  priceOrder,
  readOrderPrice,
  readOrderSize,
} from '../orders/order-rules';
import type { Clock } from '../ports/clock';
import { checkSlices, draftOrder } from './draft-order';

/** Decides the commands that place, change and cancel orders. */
export class OrderCommands {
  constructor(
    private readonly matchers: Matchers,
    private readonly handler: OrderHandler,
    private readonly bookkeeper: Bookkeeper,
    private readonly clock: Clock,
    readonly maxOpenOrders: number,
  ) {}

  place(account: AccountState, command: CommandOf<'place'>): OpenOrder {
    const draft = draftOrder(this.matchers.get(command.market), account, command, this.clock.now());
    this.admit(account, [draft]);
    return this.handler.open(account.id, command.id, draft);
  }

  /** Both legs are checked before either opens, so a refused leg leaves no orphan. */
  placeOco(
    account: AccountState,
    { id, market, legs, size, reduceOnly, goodTill }: CommandOf<'placeOco'>,
  ): OpenOrder[] {
    const matcher = this.matchers.get(market);
    const drafts = legs.map((leg) =>
      draftOrder(matcher, account, { ...leg, size, reduceOnly, goodTill }, this.clock.now()),
    );
    this.admit(account, drafts);
    // The stop opens first, so that it is there to be reduced if the limit fills at once.
    const stopFirst = drafts[0]?.order.status === 'waiting';
    const orders = (stopFirst ? drafts : drafts.toReversed()).map((draft) =>
      this.handler.open(account.id, id, { ...draft, order: { ...draft.order, ocoId: id } }),
    );
    return stopFirst ? orders : orders.toReversed();
  }

  amend(account: AccountState, order: OpenOrder, command: CommandOf<'amend'>): OpenOrder {
    const { side, view } = order;
    const matcher = this.matchers.get(view.market);
    if (!order.price && (command.price !== undefined || !order.awaitsTrigger)) {
      refuse('invalid_price', "This order takes the market's price, and has no limit to amend.");
    }
    if (command.stopPrice !== undefined && !order.awaitsTrigger)
      refuse('invalid_price', 'Only a stop that is still waiting has a stop price to amend.');
    const price = command.price === undefined ? order.price : readOrderPrice(command.price, matcher);
    const stopPrice =
      command.stopPrice === undefined ? undefined : readOrderPrice(command.stopPrice, matcher);
    const size = readOrderSize(command.size ?? order.sizeLeaving(order.wanted), matcher.market);
    const remaining = size.minus(Dec.parse(view.filled));
    if (remaining.sign <= 0)
      refuse(
        'invalid_size',
        `The new size must be above the ${view.filled} that has filled. Cancel the order instead.`,
      );
    matcher.check(size);
    if (view.reduceOnly && remaining.greaterThan(account.closable(view.market, side))) {
      refuse('nothing_to_reduce', 'A reduce-only order cannot be larger than its position.');
    }
    if (order.displaySize) checkSlices(size, order.displaySize);
    if (price && view.postOnly) checkPostOnly(matcher, side, price);
    if (stopPrice) checkNotTriggered(matcher, side, stopPrice);
    const valuedAt = order.awaitsTrigger
      ? (price ?? stopPrice ?? order.valuedAt)
      : priceOrder(matcher, account, { side, size: remaining, price }).valuedAt;
    if (view.bracket && (view.filled === '0' || command.price !== undefined)) {
      const triggersAt = order.awaitsTrigger ? (stopPrice ?? order.stopPrice) : undefined;
      const entry = { side, size: remaining, price, stopPrice: triggersAt };
      readBracket(view.bracket, matcher, side, expectedEntries(matcher, account, entry));
    }
    if (usesBuyingPower(view))
      checkBuyingPower(account, matcher.market, { side, price: valuedAt, size: remaining }, order);
    const follower = command.size === undefined ? undefined : followerOf(account, order, remaining, matcher);

    // The stop of a pair changes first, so that it is there to be reduced if the limit fills at once.
    if (follower?.awaitsTrigger) this.handler.resize(follower, remaining);
    const changes: Partial<Order> = { size: size.toString(), price: price?.toString() ?? null };
    if (stopPrice) changes.stopPrice = stopPrice.toString();
    if (stopPrice && view.trail !== undefined) {
      this.bookkeeper.showTrail(order);
      changes.trail = trailAfterMove(order, stopPrice, matcher.market.tickSize);
    }
    if (order.awaitsTrigger) this.handler.amend(order, changes, valuedAt);
    else if (order.inPlay.lessThan(order.wanted) && changes.price === view.price)
      this.handler.resize(order, remaining);
    else
      this.handler.amend(order, { ...changes, status: order.workingStatus, heldSize: undefined }, valuedAt);
    if (follower && !follower.awaitsTrigger && order.awaitsTrigger) this.handler.resize(follower, remaining);
    return order;
  }

  /** Cancelling half of a pair cancels both. A bracket's exit goes alone, so a stop never vanishes unasked. */
  cancel(account: AccountState, order: OpenOrder): OpenOrder {
    const sibling = order.view.role ? undefined : account.siblingOf(order);
    if (sibling) this.handler.close(sibling, 'cancelled', OTHER_CANCELLED);
    return this.handler.close(order, 'cancelled');
  }

  cancelAll(
    account: AccountState,
    { market, side }: Pick<CommandOf<'cancelAll'>, 'market' | 'side'>,
  ): OpenOrder[] {
    const orders = market === undefined ? [...account.orders.values()] : account.ordersIn(market);
    // A mistyped market must not read as "nothing left to cancel".
    if (market !== undefined && orders.length === 0 && account.position(market).isZero)
      this.matchers.checkExists(market);
    const named = (order: OpenOrder | undefined): boolean => side === undefined || order?.side === side;
    return orders
      .filter((order) => named(order) || named(account.siblingOf(order)))
      .map((order) => this.handler.close(order, 'cancelled', named(order) ? undefined : OTHER_CANCELLED));
  }

  /** A bracket's exits count from the start, since they cannot be refused once their entry has filled. */
  private admit(account: AccountState, drafts: readonly CheckedOrder[]): void {
    let lasting = 0;
    for (const { order } of drafts)
      lasting +=
        Number(order.timeInForce === 'GTC' || order.timeInForce === 'GTT') + exitCount(order.bracket);
    if (lasting > 0 && account.orderCount + lasting > this.maxOpenOrders) tooManyOrders(this.maxOpenOrders);
    for (const { market, order, valuedAt } of drafts) {
      if (!order.reduceOnly)
        checkBuyingPower(account, market, { side: order.side, price: valuedAt, size: Dec.parse(order.size) });
    }
  }
}

export function tooManyOrders(most: number): never {
  return refuse(
    'too_many_orders',
    `An account may have at most ${most} open orders, counting brackets' exits.`,
  );
}

/**
 * The other leg of a pair, if it is to take the same new size. A smaller take-profit leaves its bracket's
 * stop-loss alone, or part of the position would lose its stop unasked.
 */
function followerOf(
  account: AccountState,
  order: OpenOrder,
  size: Dec,
  matcher: Matcher,
): OpenOrder | undefined {
  const sibling = account.siblingOf(order);
  if (!sibling || (order.view.role === 'takeProfit' && size.lessThan(sibling.wanted))) return undefined;
  if (usesBuyingPower(sibling.view))
    checkBuyingPower(account, matcher.market, { ...sibling.claim, size }, sibling);
  return sibling;
}

/** Moving a trailing stop changes its distance by as much, or the next trade would pull it straight back. */
function trailAfterMove({ side, stopPrice, view }: OpenOrder, to: Dec, tickSize: string): string {
  const moved = to.minus(stopPrice ?? to);
  const trail = Dec.parse(view.trail ?? '0').plus(side === 'buy' ? moved : moved.negated());
  return Dec.max(trail, Dec.parse(tickSize)).toString();
}
