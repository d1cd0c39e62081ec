import { randomInt, randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { asyncScheduler, defer, repeat, type Subscription, takeWhile, tap, timer } from 'rxjs';
import { deliver } from '../../../src/app/state/trading/deliver';
import type { Fill, Order } from '../../../src/protocol/account';
import type { Command, CommandReply } from '../../../src/protocol/commands';
import type { Problem } from '../../../src/protocol/problem';
import type { Route } from './route';

const PAUSE_MS = 50;

export interface Answered {
  command: Command;
  attempts: number;
  reply?: CommandReply;
  problem?: Problem;
}

/** Places and cancels orders in turn through the app's own delivery, and remembers all that it was told. */
export class Trader {
  readonly answered: Answered[] = [];
  /** The newest copy of each order, and each fill, from replies and from the account's stream. */
  readonly shownOrders = new Map<string, Order>();
  readonly shownFills = new Map<string, Fill>();
  /** Ids that were shown as one order or fill and later as another, as after a commit that was lost. */
  readonly rewritten: string[] = [];
  /** Attempts that were answered with 503. */
  unavailable = 0;

  private finishing = false;
  private readonly running: Subscription;

  constructor(
    readonly route: Route,
    private readonly market: string,
  ) {
    const turns = () => timer(PAUSE_MS).pipe(takeWhile(() => !this.finishing));
    this.running = defer(() => this.send(this.nextCommand()))
      .pipe(repeat({ delay: turns }))
      .subscribe();
  }

  get isDone() {
    return this.running.closed;
  }

  /** Makes no new command. The one under way is still sent until it is answered. */
  finish() {
    this.finishing = true;
  }

  stop() {
    this.running.unsubscribe();
  }

  see({ orders = [], fills = [] }: { orders?: readonly Order[]; fills?: readonly Fill[] }) {
    for (const order of orders) {
      const before = this.shownOrders.get(order.id) ?? order;
      if (before.commandId !== order.commandId || before.createdAt !== order.createdAt)
        this.rewritten.push(`order ${order.id}`);
      if (order.version >= before.version) this.shownOrders.set(order.id, order);
    }
    for (const fill of fills) {
      if (!isDeepStrictEqual(this.shownFills.get(fill.id) ?? fill, fill))
        this.rewritten.push(`fill ${fill.id}`);
      this.shownFills.set(fill.id, fill);
    }
  }

  /** Buyers' and sellers' prices overlap, so that some orders trade and some rest. */
  private nextCommand(): Command {
    const id = randomUUID();
    const latest = this.answered.at(-1)?.reply?.order;
    if (latest?.status === 'working' && randomInt(2) === 0) return { id, type: 'cancel', orderId: latest.id };
    const side = randomInt(2) === 0 ? 'buy' : 'sell';
    const price = String(side === 'buy' ? randomInt(95, 103) : randomInt(98, 106));
    return {
      id,
      type: 'place',
      market: this.market,
      orderType: 'limit',
      side,
      price,
      size: `0.0${randomInt(1, 10)}`,
    };
  }

  private send(command: Command) {
    const send = () => {
      const { url } = this.route;
      let heard = false;
      return this.route.request('/commands', command).pipe(
        tap({
          next: () => (heard = true),
          // Delivery has stopped waiting for a node that says nothing.
          unsubscribe: () => heard || this.route.leave(url),
        }),
      );
    };
    let attempts = 0;
    return deliver(command, 'sending', {
      send,
      now: Date.now,
      scheduler: asyncScheduler,
      random: Math.random,
    }).pipe(
      tap((event) => {
        if (event.type === 'attempted') {
          attempts = event.attempts;
          if (event.problem?.status === 503) this.unavailable++;
        } else if (event.type === 'refused') {
          this.answered.push({ command, attempts, problem: event.problem });
        } else if (event.type === 'accepted') {
          this.answered.push({ command, attempts, reply: event.reply });
          this.see({ orders: [event.reply.order] });
        }
      }),
    );
  }
}
