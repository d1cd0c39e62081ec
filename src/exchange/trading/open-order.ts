import { Dec } from '../../domain/decimal';
import type { Handling } from '../../domain/engine/matching-engine';
import { AVERAGE_PLACES, type Deal } from '../../domain/ledger';
import type { Side } from '../../domain/market-data';
import type { Order } from '../../protocol/account';
import { isOpen } from '../../protocol/order-status';
import type { StoredOrder } from '../storage/journal';

/** A user's order while the exchange is working on it. `view` is replaced, never changed, so it can be shared. */
export class OpenOrder {
  readonly accountId: string;
  readonly currency: string;
  view: Order;
  priority: number;
  valuedAt: Dec;
  /** The limit, if it has one. */
  price: Dec | undefined;
  remaining: Dec;

  constructor(stored: StoredOrder) {
    const { order } = stored;
    this.accountId = stored.accountId;
    this.currency = stored.currency;
    this.view = order;
    this.priority = stored.priority;
    this.valuedAt = Dec.parse(stored.valuedAt);
    this.price = order.price === null ? undefined : Dec.parse(order.price);
    this.remaining = Dec.parse(order.size).minus(Dec.parse(order.filled));
  }

  get id(): string {
    return this.view.id;
  }

  get side(): Side {
    return this.view.side;
  }

  get handling(): Handling {
    const { timeInForce, postOnly } = this.view;
    return timeInForce === 'FOK' ? 'fok' : timeInForce === 'IOC' ? 'ioc' : postOnly ? 'post' : 'rest';
  }

  /** What it would cost to fill what is left. */
  get claim(): Deal {
    return { side: this.side, price: this.valuedAt, size: this.remaining };
  }

  update(changes: Partial<Order>, time: number): void {
    const { sizeAhead, ...view } = {
      ...this.view,
      ...changes,
      version: this.view.version + 1,
      updatedAt: time,
    };
    this.view = sizeAhead !== undefined && isOpen(view) ? { ...view, sizeAhead } : view;
  }

  reshape(price: Dec, size: Dec, time: number): void {
    this.price = price;
    this.remaining = size.minus(Dec.parse(this.view.filled));
    this.update({ price: price.toString(), size: size.toString() }, time);
  }

  fill(price: Dec, size: Dec, time: number): void {
    const filled = Dec.parse(this.view.filled).plus(size);
    const value = Dec.parse(this.view.filledValue).plus(price.times(size));
    this.remaining = this.remaining.minus(size);
    this.update(
      {
        status: this.remaining.isZero ? 'filled' : 'partlyFilled',
        filled: filled.toString(),
        filledValue: value.toString(),
        averagePrice: value.dividedBy(filled, Math.max(AVERAGE_PLACES, price.scale)).toString(),
      },
      time,
    );
  }

  toStored(): StoredOrder {
    const { accountId, currency, priority } = this;
    return { accountId, order: this.view, currency, priority, valuedAt: this.valuedAt.toString() };
  }
}
