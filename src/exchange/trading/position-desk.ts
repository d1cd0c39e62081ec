import { Dec } from '../../domain/decimal';
import { feeOn } from '../../domain/ledger';
import type { CommandOf } from '../../protocol/commands';
import { refuse } from '../../protocol/problem';
import type { Clock } from '../clock';
import type { AccountState } from './account-state';
import type { Bookkeeper } from './bookkeeper';
import { draftOrder } from './draft-order';
import type { Matchers } from './matchers';
import type { OpenOrder } from './open-order';
import type { OrderDesk } from './order-desk';
import type { Draft, OrderHandler } from './order-handler';

/**
 * Decides the commands that act on whole positions. Each checks its market orders before it cancels
 * anything, so a refused one leaves the position's stops in place.
 */
export class PositionDesk {
  constructor(
    private readonly matchers: Matchers,
    private readonly orders: OrderDesk,
    private readonly handler: OrderHandler,
    private readonly bookkeeper: Bookkeeper,
    private readonly clock: Clock,
  ) {}

  flatten(account: AccountState, { id, market }: CommandOf<'flatten'>): OpenOrder[] {
    const held = (market === undefined ? account.activeMarkets() : [market]).filter(
      (each) => !account.position(each).isZero,
    );
    const drafts = held.map((each) => this.draftAgainst(account, each, 1));
    const cancelled = this.orders.cancelAll(account, { market });
    const closing = drafts.map((draft) =>
      this.handler.open(account.id, id, { ...draft, order: { ...draft.order, reduceOnly: true } }),
    );
    return [...cancelled, ...closing];
  }

  reverse(account: AccountState, { id, market }: CommandOf<'reverse'>): OpenOrder[] {
    this.matchers.checkExists(market);
    if (account.position(market).isZero)
      refuse('nothing_to_reduce', `There is no position in ${market} to reverse.`);
    const draft = this.draftAgainst(account, market, 2);
    const deal = { side: draft.order.side, price: draft.valuedAt, size: Dec.parse(draft.order.size) };
    const { quote, takerFeeBps } = draft.market;
    const left = account.powerAfterOnly(
      market,
      quote,
      deal,
      feeOn(deal.price.times(deal.size), Dec.parse(takerFeeBps)),
    );
    if (left.sign < 0)
      refuse(
        'insufficient_buying_power',
        `Reversing needs ${left.abs().toString()} ${quote} more buying power.`,
      );
    return [...this.orders.cancelAll(account, { market }), this.handler.open(account.id, id, draft)];
  }

  reset(account: AccountState): OpenOrder[] {
    const cancelled = this.orders.cancelAll(account, {});
    this.bookkeeper.reset(account);
    return cancelled;
  }

  /** A market order against the position, for a multiple of its size. */
  private draftAgainst(account: AccountState, market: string, multiple: number): Draft {
    const position = account.position(market);
    const side = position.sign > 0 ? 'sell' : 'buy';
    const size = position.abs().times(Dec.of(multiple)).toString();
    return draftOrder(
      this.matchers.get(market),
      account,
      { side, orderType: 'market', size },
      this.clock.now(),
    );
  }
}
