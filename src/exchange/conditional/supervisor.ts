import { Dec } from '../../domain/decimal';
import { ProblemError } from '../../protocol/problem';
import type { Clock } from '../clock';
import type { Accounts } from '../trading/accounts';
import type { Matcher } from '../trading/matcher';
import type { Matchers } from '../trading/matchers';
import type { OpenOrder } from '../trading/open-order';
import type { OrderHandler } from '../trading/order-handler';
import { checkBuyingPower, priceOrder, type Pricing } from '../trading/order-rules';
import type { Agenda, PriceSighting } from './agenda';
import { coverFill } from './brackets';
import { trimReduceOnly } from './reduce-only';
import { trailingStopAt, triggers } from './stop-rules';

/** Works the orders that the server holds: stops, brackets, reduce-only and good-till-time. */
export class Supervisor {
  constructor(
    private readonly agenda: Agenda,
    private readonly accounts: Accounts,
    private readonly matchers: Matchers,
    private readonly handler: OrderHandler,
    private readonly clock: Clock,
  ) {}

  /** Call before each step, so that no order trades after its time. */
  expire(): void {
    for (const order of this.agenda.takeExpired(this.clock.now())) this.handler.close(order, 'expired');
  }

  /** Call after each step. What the step set off, and what that sets off in turn, joins the step's commit. */
  settle(): void {
    this.trim();
    for (const happening of this.agenda.takeHappenings()) {
      if (happening.kind === 'price') this.watchStops(happening.marketId, happening.sighting);
      else {
        const { order } = happening;
        coverFill(
          happening,
          this.accounts.ownerOf(order),
          this.matchers.get(order.view.market),
          this.handler,
        );
        this.trim();
      }
    }
  }

  private trim(): void {
    for (const [account, marketIds] of this.agenda.takeUnchecked()) {
      for (const marketId of marketIds) trimReduceOnly(account, marketId, this.handler);
    }
  }

  private watchStops(marketId: string, sighting: PriceSighting): void {
    for (const order of this.agenda.stopsIn(marketId)) {
      // An earlier stop may have closed this one.
      if (!order.isWaiting || !order.stopPrice) continue;
      const matcher = this.matchers.get(marketId);
      if (triggers(order.side, order.stopPrice, sighting)) {
        this.trigger(order, matcher);
        this.trim();
      } else {
        this.trail(order, order.stopPrice, sighting, matcher);
      }
    }
  }

  private trail(order: OpenOrder, from: Dec, { high, low }: PriceSighting, { market }: Matcher): void {
    const { side, view } = order;
    const best = side === 'sell' ? high : low;
    if (view.trail === undefined || !best) return;
    const to = trailingStopAt(side, best, Dec.parse(view.trail), market.tickSize);
    if (to.compare(from) === (side === 'sell' ? 1 : -1))
      this.handler.amend(order, { stopPrice: to.toString() }, to);
  }

  /** A stop that cannot be sent is rejected, and the orders linked to it stay as they are. */
  private trigger(order: OpenOrder, matcher: Matcher): void {
    const account = this.accounts.ownerOf(order);
    const { side, remaining: size, view } = order;
    const sibling = account.siblingOf(order);
    let pricing: Pricing;
    try {
      matcher.check(size);
      pricing = priceOrder(matcher, account, side, size, order.price);
      if (!view.reduceOnly)
        checkBuyingPower(account, matcher.market, { side, price: pricing.valuedAt, size }, sibling ?? order);
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      this.handler.close(
        order,
        'rejected',
        `Its stop was reached, but it could not be sent. ${error.message}`,
      );
      return;
    }
    if (sibling) this.handler.close(sibling, 'cancelled', 'The other order of its pair was triggered.');
    const entry = account.orders.get(view.parentId ?? '');
    if (entry) this.handler.close(entry, 'cancelled', "Its bracket's stop-loss was triggered.");
    this.handler.release(order, pricing);
  }
}
