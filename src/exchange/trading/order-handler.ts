import type { Dec } from '../../domain/decimal';
import type { Order } from '../../protocol/account';
import type { Market } from '../../protocol/markets';
import type { Clock } from '../clock';
import type { Bookkeeper } from './bookkeeper';
import type { Matchers } from './matchers';
import { OpenOrder } from './open-order';
import type { Pricing } from './order-rules';

type Given = 'side' | 'orderType' | 'status' | 'price' | 'size';

/** An order that has passed every rule and has no id yet. */
export interface Draft extends Pricing {
  readonly market: Market;
  readonly order: Pick<Order, Given> & Partial<Order>;
}

/** Carries out what has been decided, keeping the books and the matchers in step. It checks no rule. */
export class OrderHandler {
  constructor(
    private readonly matchers: Matchers,
    private readonly bookkeeper: Bookkeeper,
    private readonly clock: Clock,
  ) {}

  /** Opens an order and, unless it waits for a trigger, sends it to its market. */
  open(accountId: string, commandId: string, draft: Draft): OpenOrder {
    const id = this.bookkeeper.nextId();
    const time = this.clock.now();
    const order = new OpenOrder({
      accountId,
      currency: draft.market.quote,
      priority: id,
      valuedAt: draft.valuedAt.toString(),
      order: {
        id: String(id),
        commandId,
        version: 1,
        market: draft.market.id,
        timeInForce: 'GTC',
        postOnly: false,
        ...draft.order,
        filled: '0',
        filledValue: '0',
        averagePrice: null,
        createdAt: time,
        updatedAt: time,
      },
    });
    this.bookkeeper.record(order);
    if (!order.isWaiting) this.matchers.get(draft.market.id).submit(order, draft.limit);
    return order;
  }

  /** Sends a waiting order to its market. */
  release(order: OpenOrder, { limit, valuedAt }: Pricing): void {
    const time = this.clock.now();
    order.valuedAt = valuedAt;
    order.priority = this.bookkeeper.nextId();
    order.update({ status: 'working', triggeredAt: time }, time);
    this.bookkeeper.record(order);
    this.matchers.get(order.view.market).submit(order, limit);
  }

  amend(order: OpenOrder, changes: Partial<Order>, valuedAt = order.valuedAt): void {
    order.valuedAt = valuedAt;
    order.update(changes, this.clock.now());
    this.bookkeeper.record(order);
    if (!order.isWaiting && order.price) this.matchers.find(order.view.market)?.amend(order, order.price);
  }

  /** Leaves this much to fill. Where that is nothing, the order is cancelled with the reason. */
  resize(order: OpenOrder, remaining: Dec, reason?: string): void {
    if (remaining.sign <= 0) this.close(order, 'cancelled', reason);
    else if (!remaining.equals(order.remaining)) {
      this.amend(order, { size: order.sizeLeaving(remaining) });
    }
  }

  /** Needs no market, so an order can be closed even after its market has gone. */
  close(order: OpenOrder, status: 'cancelled' | 'rejected' | 'expired', reason?: string): OpenOrder {
    this.matchers.find(order.view.market)?.remove(order);
    this.bookkeeper.close(order, status, reason);
    return order;
  }
}
