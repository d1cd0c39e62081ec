import { Dec } from '../../domain/decimal';
import { type ReplayClock, toReplayDeadline } from '../../domain/replay-clock';
import type { Order } from '../../protocol/account';
import type { Market } from '../../protocol/markets';
import { OpenOrder } from '../accounts/open-order';
import type { Bookkeeper } from '../matching/bookkeeper';
import type { PendingWork } from '../pending/pending-work';
import type { Clock } from '../ports/clock';
import type { Matchers } from './matchers';
import type { Pricing } from './order-rules';

type Given = 'side' | 'orderType' | 'status' | 'price' | 'size';

/** An order that has passed every rule and has no id yet. */
export interface CheckedOrder extends Pricing {
  readonly market: Market;
  readonly order: Pick<Order, Given> & Partial<Order>;
}

/** Carries out what has been decided, keeping the books and the matchers in step. It checks no rule. */
export class OrderHandler {
  constructor(
    private readonly matchers: Matchers,
    private readonly bookkeeper: Bookkeeper,
    private readonly pending: PendingWork,
    private readonly clock: Clock,
  ) {}

  /** Opens an order and, unless it waits for a trigger, sends it to its market. A settlement fills at once. */
  open(accountId: string, commandId: string, draft: CheckedOrder): OpenOrder {
    const id = this.bookkeeper.nextId();
    const time = this.clock.now();
    const matcher = this.matchers.get(draft.market.id);
    const { replayClock } = matcher;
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
        ...(replayClock && replayTimes(replayClock, draft.order.goodTill)),
      },
    });
    this.bookkeeper.record(order);
    if (order.view.settled)
      this.bookkeeper.fill(order, draft.market, draft.limit, order.remaining, 'taker', replayClock?.time);
    else if (!order.isWaiting) matcher.submit(order, draft.limit);
    return order;
  }

  /** Sends a stop to its market. Without `pricing` there is nothing to trade with yet, and it stays armed. */
  trigger(order: OpenOrder, stopPrice: Dec, pricing: Pricing | undefined): void {
    const time = this.clock.now();
    order.valuedAt = pricing?.valuedAt ?? order.valuedAt;
    order.priority = this.bookkeeper.nextId();
    order.update({ status: 'working', stopPrice: stopPrice.toString(), triggeredAt: time }, time);
    this.bookkeeper.record(order);
    if (pricing) this.resend(order, pricing.limit);
    else this.bookkeeper.arm(order);
  }

  resend(order: OpenOrder, limit: Dec): void {
    this.pending.of(order.view.market).release(order);
    this.matchers.get(order.view.market).submit(order, limit);
  }

  resume(order: OpenOrder, limit: Dec): void {
    this.pending.of(order.view.market).release(order);
    this.matchers.get(order.view.market).resume(order, limit);
  }

  /** Takes an armed stop back from its market, to be sent again once the step's other orders have been. */
  recall(order: OpenOrder): void {
    this.matchers.find(order.view.market)?.remove(order);
    this.bookkeeper.arm(order);
  }

  amend(order: OpenOrder, changes: Partial<Order>, valuedAt = order.valuedAt): void {
    const { paused, reached } = this.pending.of(order.view.market);
    if (changes.stopPrice) reached.delete(order);
    order.valuedAt = valuedAt;
    order.update(changes, this.clock.now());
    this.bookkeeper.record(order);
    if (order.isWaiting || !order.price) return;
    const matcher = this.matchers.find(order.view.market);
    if (paused.has(order)) paused.set(order, order.price);
    else if (matcher) matcher.amend(order, order.price);
    else this.matchers.restore(order);
  }

  /** Leaves this much to fill, held back as far as it was. Where that is nothing, it is cancelled with the reason. */
  resize(order: OpenOrder, wanted: Dec, reason?: string): void {
    if (wanted.sign <= 0) this.close(order, 'cancelled', reason);
    else if (!wanted.equals(order.wanted)) {
      const inPlay = order.view.heldSize === undefined ? wanted : Dec.min(wanted, order.remaining);
      this.amend(order, sizes(order, wanted, inPlay));
    }
  }

  /** Lets a reduce-only order have this much in the book, and holds the rest of it back. */
  allow(order: OpenOrder, room: Dec): void {
    if (room.sign > 0) {
      this.amend(order, { status: order.workingStatus, ...sizes(order, order.wanted, room) });
      return;
    }
    this.matchers.find(order.view.market)?.remove(order);
    this.amend(order, {
      status: 'waiting',
      sizeAhead: undefined,
      ...sizes(order, order.wanted, order.wanted),
    });
  }

  /** Needs no market, so an order can be closed even after its market has gone. */
  close(order: OpenOrder, status: 'cancelled' | 'rejected' | 'expired', reason?: string): OpenOrder {
    this.matchers.find(order.view.market)?.remove(order);
    this.bookkeeper.close(order, status, reason);
    return order;
  }
}

function replayTimes(clock: ReplayClock, goodTill: number | undefined): Partial<Order> {
  return {
    replayTime: clock.time,
    ...(goodTill !== undefined && { replayGoodTill: toReplayDeadline(clock, goodTill) }),
  };
}

function sizes(order: OpenOrder, wanted: Dec, inPlay: Dec): Partial<Order> {
  const held = wanted.minus(inPlay);
  return { size: order.sizeLeaving(inPlay), heldSize: held.isZero ? undefined : held.toString() };
}
