import type { Side } from '../../../domain/market-data';
import type { Fill, Order } from '../../../protocol/account';
import type { Command, CommandReply } from '../../../protocol/commands';
import type { Problem } from '../../../protocol/problem';
import { closable, isStop, sum } from './amounts';

/** A command as its receipt tells it. */
export interface Decision {
  readonly owner: string;
  readonly time: number;
  readonly command: Command;
  readonly reply?: CommandReply;
  readonly problem?: Problem;
}

/** A fill, with its order and the position that it found. */
export interface Deal {
  readonly id: number;
  readonly fill: Fill;
  readonly order: Order;
  readonly price: number;
  readonly size: number;
  readonly before: number;
  readonly after: number;
}

/** One account's standing in one market, and what the latest commit that touched it did. */
export class Stake {
  position = 0;
  readonly all = new Map<string, Order>();
  open: Order[] = [];

  positionBefore = 0;
  openBefore: Order[] = [];
  changed: Order[] = [];
  /** The earlier copy of each changed order that had one. */
  was = new Map<string, Order>();
  deals: Deal[] = [];
  /** The owner's accepted commands, for any market. */
  commands: Decision[] = [];

  constructor(
    readonly owner: string,
    readonly market: string,
  ) {}

  begin(commands: Decision[]): void {
    [this.positionBefore, this.openBefore, this.commands] = [this.position, this.open, commands];
    [this.changed, this.deals, this.was] = [[], [], new Map()];
  }

  get wasReset(): boolean {
    return this.commands.some(({ command }) => command.type === 'resetAccount');
  }

  /** The least that `side` could close at any moment of the commit. */
  leastClosable(side: Side): number {
    if (this.wasReset) return 0;
    return Math.min(closable(this.position, side), ...this.deals.map(({ before }) => closable(before, side)));
  }

  /** Whether a stop had a position to close from the start of the commit to its first fill, if any. */
  guardedUntilItTraded(stop: Order): boolean {
    if (this.wasReset) return false;
    for (const { order, before } of this.deals) {
      if (closable(before, stop.side) === 0 && !stop.role) return false;
      if (order === stop) return true;
    }
    return closable(this.position, stop.side) > 0;
  }

  /** The other leg of a pair. A bracket's exit may have had several in turn. */
  siblingsOf({ id, ocoId, role }: Order): Order[] {
    if (ocoId === undefined) return [];
    return [...this.all.values()].filter(
      (other) => other.ocoId === ocoId && (role ? other.role !== role : other.id !== id),
    );
  }

  /** How much an order filled in the commit. */
  filledOf(order: Order): number {
    return sum(this.deals, (deal) => (deal.order === order ? deal.size : 0));
  }

  justTriggered(order: Order): boolean {
    return (
      order.triggeredAt !== undefined &&
      this.changed.includes(order) &&
      this.was.get(order.id)?.triggeredAt === undefined
    );
  }

  /** Whether a command in the commit told the exchange to cancel this very order. */
  ownerCancelled(order: Order): boolean {
    const { id, side } = order;
    if (this.wasReplaced(order)) return true;
    return this.commands.some(({ command }) =>
      command.type === 'cancelAll'
        ? (command.market ?? this.market) === this.market && (command.side ?? side) === side
        : command.type === 'resetAccount' || (command.type === 'cancel' && command.orderId === id),
    );
  }

  /** Whether a `setExits` in the commit named exits of this order's kind, and cancelled it. */
  wasReplaced(order: Order): boolean {
    const kind = isStop(order) ? 'stopLoss' : 'takeProfit';
    return this.commands.some(
      ({ command, reply }) =>
        command.type === 'setExits' &&
        command[kind] !== undefined &&
        order.side === (command.position === 'long' ? 'sell' : 'buy') &&
        order.commandId !== command.id &&
        reply.orders.some(({ id }) => id === order.id),
    );
  }

  amendsOf(orders: readonly Order[]) {
    return this.commands.flatMap(({ command, reply }) =>
      command.type === 'amend' && orders.some(({ id }) => id === command.orderId)
        ? [{ ...command, order: reply.order }]
        : [],
    );
  }
}
