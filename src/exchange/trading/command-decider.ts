import type { Order } from '../../protocol/account';
import type { Command, CommandReply } from '../../protocol/commands';
import { ProblemError, refuse } from '../../protocol/problem';
import type { AccountState } from '../accounts/account-state';
import { OpenOrder } from '../accounts/open-order';
import type { ConditionalOrders } from '../conditional/conditional-orders';
import type { Clock } from '../ports/clock';
import type { ExitCommands } from './exit-commands';
import type { OrderCommands } from './order-commands';
import type { ClosingOut, PositionCommands } from './position-commands';

/**
 * Decides commands. It is synchronous and deterministic: time and ids come from its collaborators. A
 * refusal is a `ProblemError`, always thrown before anything has changed.
 */
export class CommandDecider {
  constructor(
    private readonly orders: OrderCommands,
    private readonly positions: PositionCommands,
    private readonly exits: ExitCommands,
    private readonly conditionals: ConditionalOrders,
    private readonly clock: Clock,
  ) {}

  /** `past` is the stored copy of the order that the command names, where that order is not in memory. */
  decide(account: AccountState, command: Command, past?: Order): CommandReply {
    try {
      return this.accept(account, command, past);
    } catch (error) {
      // Orders may have expired as the step began, and what that sets off does not depend on the command.
      if (error instanceof ProblemError) this.conditionals.settle();
      throw error;
    }
  }

  private accept(account: AccountState, command: Command, past: Order | undefined): CommandReply {
    const { id, type, expiresAt } = command;
    if (
      type !== 'cancel' &&
      type !== 'cancelAll' &&
      expiresAt !== undefined &&
      this.clock.now() > Date.parse(expiresAt)
    ) {
      refuse('command_expired', `The command expired at ${expiresAt}, before the server first saw it.`);
    }
    const changed = this.carryOut(account, command, past);
    // The reply shows the orders as they are once everything that the command set off has run.
    this.conditionals.settle();
    if (changed instanceof OpenOrder) return { id, order: changed.view };
    if (Array.isArray(changed)) return { id, orders: changed.map((order) => order.view) };
    const unclosed = changed.unclosed();
    return {
      id,
      orders: changed.orders.map((order) => order.view),
      ...(unclosed.length > 0 && { unclosed }),
    };
  }

  private carryOut(
    account: AccountState,
    command: Command,
    past: Order | undefined,
  ): OpenOrder | OpenOrder[] | ClosingOut {
    switch (command.type) {
      case 'place':
        return this.orders.place(account, command);
      case 'placeOco':
        return this.orders.placeOco(account, command);
      case 'amend':
        return this.orders.amend(account, openOrder(account, command.orderId, past), command);
      case 'cancel':
        return this.orders.cancel(account, openOrder(account, command.orderId, past));
      case 'cancelAll':
        return this.orders.cancelAll(account, command);
      case 'flatten':
        return this.positions.flatten(account, command);
      case 'reverse':
        return this.positions.reverse(account, command);
      case 'setExits':
        return this.exits.setExits(account, command);
      case 'closePart':
        return this.exits.closePart(account, command);
      case 'resetAccount':
        return this.positions.reset(account);
    }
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
