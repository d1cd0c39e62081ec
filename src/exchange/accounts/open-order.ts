import { Dec } from '../../domain/decimal';
import type { Handling } from '../../domain/engine/matching-engine';
import { AVERAGE_PLACES, type Deal } from '../../domain/ledger';
import type { Side } from '../../domain/market-data';
import type { Order } from '../../protocol/account';
import { awaitsTrigger, isOpen, usesBuyingPower } from '../../protocol/order-status';
import type { StoredOrder } from '../ports/journal';

/** A user's order while the exchange is working on it. `view` is replaced, never changed, so it can be shared. */
export class OpenOrder {
  readonly accountId: string;
  readonly currency: string;
  view: Order;
  priority: number;
  valuedAt: Dec;
  /** A flatten's or a reverse's, for which resting exits make room. No restart keeps one open. */
  closesOut = false;
  /** These four follow `view`, as numbers. */
  price: Dec | undefined;
  stopPrice: Dec | undefined;
  remaining = Dec.ZERO;
  /** What is left to fill, with what is held back for now. */
  wanted = Dec.ZERO;

  constructor(stored: StoredOrder) {
    this.accountId = stored.accountId;
    this.currency = stored.currency;
    this.view = stored.order;
    this.priority = stored.priority;
    this.valuedAt = Dec.parse(stored.valuedAt);
    this.derive(stored.order);
  }

  get id(): string {
    return this.view.id;
  }

  get side(): Side {
    return this.view.side;
  }

  /** A waiting order is held by the exchange, and no matcher knows of it. */
  get isWaiting(): boolean {
    return this.view.status === 'waiting';
  }

  get awaitsTrigger(): boolean {
    return awaitsTrigger(this.view);
  }

  /** Whether it is in the book, or will be without a trigger. */
  get canRest(): boolean {
    const { handling } = this;
    return (handling === 'rest' || handling === 'post') && !this.awaitsTrigger;
  }

  /** How much its matcher may fill. */
  get inPlay(): Dec {
    return this.isWaiting ? Dec.ZERO : this.remaining;
  }

  /** Its status whenever it is open and not waiting. */
  get workingStatus(): 'working' | 'partlyFilled' {
    return this.view.filled === '0' ? 'working' : 'partlyFilled';
  }

  get displaySize(): Dec | undefined {
    return this.view.displaySize === undefined ? undefined : Dec.parse(this.view.displaySize);
  }

  get handling(): Handling {
    const { timeInForce, postOnly } = this.view;
    if (timeInForce === 'FOK') return 'fok';
    return timeInForce === 'IOC' || !this.price ? 'ioc' : postOnly ? 'post' : 'rest';
  }

  /** What it holds buying power for. */
  get claim(): Deal {
    return {
      side: this.side,
      price: this.valuedAt,
      size: usesBuyingPower(this.view) ? this.remaining : Dec.ZERO,
    };
  }

  update(changes: Partial<Order>, time: number): void {
    // Several times quicker than spreading, on a path that every command takes.
    const view = Object.assign({}, this.view, changes, { version: this.view.version + 1, updatedAt: time });
    if (view.sizeAhead === undefined || !isOpen(view)) delete view.sizeAhead;
    if ('heldSize' in view && (view.heldSize === undefined || !isOpen(view))) delete view.heldSize;
    if ('bracket' in changes && !view.bracket) delete view.bracket;
    this.view = view;
    this.derive(changes);
  }

  /** The total size at which this much would be left to fill. */
  sizeLeaving(remaining: Dec): string {
    return Dec.parse(this.view.filled).plus(remaining).toString();
  }

  fill(price: Dec, size: Dec, time: number): void {
    const filled = Dec.parse(this.view.filled).plus(size);
    const value = Dec.parse(this.view.filledValue).plus(price.times(size));
    const left = this.wanted.minus(size);
    // Once all that it had in the book has filled, what was held back waits for room.
    const standing: Partial<Order> =
      size.equals(this.remaining) && !left.isZero
        ? { status: 'waiting', size: filled.plus(left).toString(), heldSize: undefined, sizeAhead: undefined }
        : { status: left.isZero ? 'filled' : 'partlyFilled' };
    this.update(
      {
        ...standing,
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

  private derive({ price, stopPrice, size, filled }: Partial<Order>): void {
    if (price) this.price = Dec.parse(price);
    if (stopPrice) this.stopPrice = Dec.parse(stopPrice);
    if (size ?? filled) this.remaining = Dec.parse(this.view.size).minus(Dec.parse(this.view.filled));
    const { heldSize } = this.view;
    this.wanted = heldSize === undefined ? this.remaining : this.remaining.plus(Dec.parse(heldSize));
  }
}
