import { Dec } from '../../domain/decimal';
import type { Order } from '../../protocol/account';
import type { Command, CommandOf, CommandReply } from '../../protocol/commands';
import { refuse } from '../../protocol/problem';
import type { Clock } from '../clock';
import type { ExchangeSettings } from '../settings';
import type { AccountState } from './account-state';
import type { Bookkeeper } from './bookkeeper';
import type { Matchers } from './matchers';
import { OpenOrder } from './open-order';
import { checkBuyingPower, checkPostOnly, priceOrder, readPrice, readSize } from './order-rules';

/**
 * Decides commands. It is synchronous and deterministic: time and ids come from its collaborators. A
 * refusal is a `ProblemError`, always thrown before anything has changed.
 */
export class OrderDesk {
  constructor(
    private readonly matchers: Matchers,
    private readonly bookkeeper: Bookkeeper,
    private readonly clock: Clock,
    private readonly settings: ExchangeSettings,
  ) {}

  /** `past` is the stored copy of the order that the command names, where that order is not in memory. */
  decide(account: AccountState, command: Command, past?: Order): CommandReply {
    const { id } = command;
    switch (command.type) {
      case 'place':
        this.checkDeadline(command);
        return { id, order: this.place(account, command) };
      case 'amend':
        this.checkDeadline(command);
        return { id, order: this.amend(account, openOrder(account, command.orderId, past), command) };
      case 'cancel':
        return { id, order: this.cancel(openOrder(account, command.orderId, past)) };
      case 'cancelAll':
        return { id, orders: this.cancelAll(account, command) };
    }
  }

  private checkDeadline({ expiresAt }: Command): void {
    if (expiresAt !== undefined && this.clock.now() > Date.parse(expiresAt)) {
      refuse('command_expired', `The command expired at ${expiresAt}, before the server first saw it.`);
    }
  }

  private place(account: AccountState, command: CommandOf<'place'>): Order {
    const { side, orderType, postOnly = false } = command;
    const matcher = this.matchers.get(command.market);
    const { market } = matcher;
    const size = readSize(command.size, market);
    const price = command.price === undefined ? undefined : readPrice(command.price, market);
    const timeInForce = price
      ? (command.timeInForce ?? 'GTC')
      : command.timeInForce === 'FOK'
        ? 'FOK'
        : 'IOC';
    matcher.check(price, size);
    const { openOrders } = this.settings.limits;
    if (timeInForce === 'GTC' && account.orders.size >= openOrders) {
      refuse('too_many_orders', `An account may have at most ${openOrders} open orders.`);
    }
    if (price && postOnly) checkPostOnly(matcher, side, price);
    const { limit, valuedAt } = priceOrder(matcher, account, side, size, price);
    checkBuyingPower(account, market, { side, price: valuedAt, size });

    const id = this.bookkeeper.nextId();
    const time = this.clock.now();
    const order = new OpenOrder({
      accountId: account.id,
      currency: market.quote,
      priority: id,
      valuedAt: valuedAt.toString(),
      order: {
        id: String(id),
        commandId: command.id,
        version: 1,
        market: market.id,
        side,
        orderType,
        timeInForce,
        postOnly,
        status: 'working',
        price: price?.toString() ?? null,
        size: size.toString(),
        filled: '0',
        filledValue: '0',
        averagePrice: null,
        createdAt: time,
        updatedAt: time,
      },
    });
    this.bookkeeper.record(order);
    matcher.submit(order, limit);
    return order.view;
  }

  private amend(account: AccountState, order: OpenOrder, command: CommandOf<'amend'>): Order {
    const { side, view } = order;
    const matcher = this.matchers.get(view.market);
    const { market } = matcher;
    if (view.price === null) refuse('invalid_price', 'A market order cannot be amended.');
    const price = readPrice(command.price ?? view.price, market);
    const size = readSize(command.size ?? view.size, market);
    const remaining = size.minus(Dec.parse(view.filled));
    if (remaining.sign <= 0) {
      refuse(
        'invalid_size',
        `The new size must be above the ${view.filled} that has filled. Cancel the order instead.`,
      );
    }
    matcher.check(price, size);
    if (view.postOnly) checkPostOnly(matcher, side, price);
    const { valuedAt } = priceOrder(matcher, account, side, remaining, price);
    checkBuyingPower(account, market, { side, price: valuedAt, size: remaining }, order);

    order.valuedAt = valuedAt;
    order.reshape(price, size, this.clock.now());
    this.bookkeeper.record(order);
    matcher.amend(order, price);
    return order.view;
  }

  /** Needs no market, so an order can be cancelled even after its market has gone. */
  private cancel(order: OpenOrder): Order {
    this.matchers.find(order.view.market)?.remove(order);
    this.bookkeeper.close(order, 'cancelled');
    return order.view;
  }

  private cancelAll(account: AccountState, { market, side }: CommandOf<'cancelAll'>): Order[] {
    const orders = market === undefined ? [...account.orders.values()] : account.ordersIn(market);
    // A mistyped market must not read as "nothing left to cancel".
    if (market !== undefined && orders.length === 0) this.matchers.checkExists(market);
    return orders
      .filter((order) => side === undefined || order.side === side)
      .map((order) => this.cancel(order));
  }
}

function openOrder(account: AccountState, orderId: string, past: Order | undefined): OpenOrder {
  const order = account.orders.get(orderId);
  if (order) return order;
  const closed = account.activity.closedOrder(orderId) ?? past;
  return closed
    ? refuse('order_closed', `Order ${orderId} is no longer open: it is ${closed.status}.`)
    : refuse('unknown_order', `This account has no order ${JSON.stringify(orderId)}.`);
}
