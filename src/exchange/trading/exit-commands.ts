import { Dec } from '../../domain/decimal';
import { opposite, type Side } from '../../domain/market-data';
import { breakEven } from '../../domain/net-profit';
import { withinLimit } from '../../domain/sweep';
import type { CommandOf } from '../../protocol/commands';
import { exitRole, isArmed } from '../../protocol/order-status';
import type { OrderTerms } from '../../protocol/order-terms';
import { refuse } from '../../protocol/problem';
import type { AccountState } from '../accounts/account-state';
import type { OpenOrder } from '../accounts/open-order';
import { OTHER_CANCELLED, ROLES, type Role } from '../accounts/order-links';
import { checkNotTriggered, passedAt, trailsFrom } from '../conditional/stop-rules';
import type { Bookkeeper } from '../matching/bookkeeper';
import type { Matcher } from '../matching/matcher';
import type { Matchers } from '../orders/matchers';
import type { CheckedOrder, OrderHandler } from '../orders/order-handler';
import { readOrderPrice } from '../orders/order-rules';
import type { Clock } from '../ports/clock';
import { draftOrder } from './draft-order';
import { tooManyOrders } from './order-commands';

/** A position as a command finds it. `side` is the one that closes it. */
interface Held {
  readonly account: AccountState;
  readonly matcher: Matcher;
  readonly side: Side;
  readonly size: Dec;
}

/** What is to become of one kind of exit. */
interface Replacement {
  readonly going: readonly OpenOrder[];
  readonly coming?: CheckedOrder;
}

const NO_CHANGE: Replacement = { going: [] };

/** Decides the commands that manage an open position. All is checked before an exit is touched. */
export class ExitCommands {
  constructor(
    private readonly matchers: Matchers,
    private readonly handler: OrderHandler,
    private readonly bookkeeper: Bookkeeper,
    private readonly clock: Clock,
    private readonly maxOpenOrders: number,
  ) {}

  /** The new exits are reduce-only, so each follows the position as any other trades, and needs no pair. */
  setExits(account: AccountState, command: CommandOf<'setExits'>): OpenOrder[] {
    const held = this.find(account, command);
    const changes = [this.newStop(held, command), this.newTarget(held, command)];
    const going = changes.flatMap((change) => change.going);
    const coming = changes.flatMap((change) => change.coming ?? []);
    // An entry that is still open keeps the places of its exits.
    const freed = going.filter(({ view }) => !account.orders.has(view.parentId ?? '')).length;
    if (coming.length > freed && account.orderCount + coming.length - freed > this.maxOpenOrders)
      tooManyOrders(this.maxOpenOrders);

    const partners = going
      .flatMap((order) => account.siblingOf(order) ?? [])
      .filter(({ side }) => side !== held.side);
    const cancelled = [
      ...going.map((order) => this.handler.close(order, 'cancelled')),
      ...partners.map((order) => this.handler.close(order, 'cancelled', OTHER_CANCELLED)),
    ];
    this.tieExits(held);
    return [...cancelled, ...coming.map((draft) => this.handler.open(account.id, command.id, draft))];
  }

  closePart(account: AccountState, command: CommandOf<'closePart'>): OpenOrder {
    const held = this.find(account, command);
    const draft = this.draft(held, { orderType: 'market', size: command.size }, { sentBy: 'closePart' });
    this.tieExits(held);
    return this.handler.open(account.id, command.id, draft);
  }

  /**
   * Makes the exits shrink and end with the position, or one could outlive it and open another. A pair with a
   * leg on each side is left as placed: with one leg shrunk, a small fill of the other would end it.
   */
  private tieExits(held: Held): void {
    for (const exit of ROLES.flatMap((role) => exitsOf(held, role))) {
      if ((held.account.siblingOf(exit) ?? exit).side === held.side) this.bookkeeper.makeReduceOnly(exit);
    }
  }

  private find(
    account: AccountState,
    { market, position }: Pick<CommandOf<'setExits'>, 'market' | 'position'>,
  ): Held {
    const matcher = this.matchers.get(market);
    const side = position === 'long' ? 'sell' : 'buy';
    const size = account.closable(market, side);
    if (size.isZero) refuse('nothing_to_reduce', `There is no ${position} position in ${market}.`);
    return { account, matcher, side, size };
  }

  private newStop(held: Held, { stopLoss, trailing }: CommandOf<'setExits'>): Replacement {
    if (stopLoss === undefined) return NO_CHANGE;
    const stops = exitsOf(held, 'stopLoss');
    if (stops.some(({ view }) => isArmed(view)))
      refuse('order_closed', 'The stop has been triggered already, and is closing the position.');
    if (stopLoss === null) return { going: stops };
    const { matcher, side } = held;
    const { price, going } =
      stopLoss === 'breakEven'
        ? toBreakEven(held, stops)
        : { price: readOrderPrice(stopLoss, matcher), going: stops };
    checkNotTriggered(matcher, side, price);
    const terms: Pricing = trailing
      ? { orderType: 'trailingStop', trail: trailTo(held, price).toString() }
      : { orderType: 'stop', stopPrice: price.toString() };
    return { going, coming: this.draft(held, terms, { role: 'stopLoss' }) };
  }

  private newTarget(held: Held, { takeProfit }: CommandOf<'setExits'>): Replacement {
    if (takeProfit === undefined) return NO_CHANGE;
    const going = exitsOf(held, 'takeProfit');
    if (takeProfit === null) return { going };
    const { matcher, side } = held;
    const best = matcher.best(opposite(side));
    if (best && withinLimit(side, best, readOrderPrice(takeProfit, matcher))) {
      const where = side === 'sell' ? 'above' : 'below';
      refuse(
        'invalid_bracket',
        `The take-profit must be ${where} the market, which is at ${best.toString()}.`,
      );
    }
    return {
      going,
      coming: this.draft(held, { orderType: 'limit', price: takeProfit }, { role: 'takeProfit' }),
    };
  }

  private draft(
    { account, matcher, side, size }: Held,
    pricing: Pricing,
    marks: Pick<CheckedOrder['order'], 'role' | 'sentBy'>,
  ): CheckedOrder {
    const terms = { side, size: size.toString(), reduceOnly: true, ...pricing };
    const draft = draftOrder(matcher, account, terms, this.clock.now());
    return { ...draft, order: { ...draft.order, ...marks } };
  }
}

type Pricing = Pick<OrderTerms, 'orderType'> & Partial<OrderTerms>;

function exitsOf({ account, matcher, side }: Held, role: Role): OpenOrder[] {
  return account.ordersIn(matcher.market.id).filter(({ view }) => exitRole(view, side) === role);
}

/** A stop that is beyond break-even stays, since moving it back would add risk. */
function toBreakEven(
  { account, matcher, side, size }: Held,
  stops: readonly OpenOrder[],
): { price: Dec; going: OpenOrder[] } {
  const { id, takerFeeBps, tickSize } = matcher.market;
  const price =
    breakEven(account.holding(id), Dec.parse(takerFeeBps), Dec.parse(tickSize)) ??
    refuse('invalid_price', 'No price would pay for the fees of this position.');
  const named = `break-even, which is ${price.toString()} after fees`;
  const kept = stops.filter((stop) => stop.awaitsTrigger && withinLimit(side, stop.stopPrice as Dec, price));
  if (!Dec.sum(kept.map(({ wanted }) => wanted)).lessThan(size))
    refuse('invalid_price', `The stop is already at or beyond ${named}.`);
  const market = passedAt(matcher, side, price);
  if (market) refuse('stop_would_trigger', `The market, at ${market.toString()}, is not past ${named}.`);
  return { price, going: stops.filter((stop) => !kept.includes(stop)) };
}

/** The distance at which a trailing stop starts from `price`. */
function trailTo({ matcher, side }: Held, price: Dec): Dec {
  const from = trailsFrom(matcher, side);
  const tick = Dec.parse(matcher.market.tickSize);
  return Dec.max(tick, (side === 'sell' ? from.minus(price) : price.minus(from)).roundTo(tick, 'floor'));
}
