import { Dec } from '../../domain/decimal';
import { feeOn } from '../../domain/ledger';
import { opposite } from '../../domain/market-data';
import type { CommandOf, Unclosed } from '../../protocol/commands';
import { isOpen } from '../../protocol/order-status';
import { ProblemError, refuse, type Problem } from '../../protocol/problem';
import type { AccountState } from '../accounts/account-state';
import type { OpenOrder } from '../accounts/open-order';
import { exitCount } from '../accounts/order-links';
import { mirrorExits, type CoveredPart } from '../conditional/mirror-exits';
import type { Bookkeeper } from '../matching/bookkeeper';
import type { Matchers } from '../orders/matchers';
import type { CheckedOrder, OrderHandler } from '../orders/order-handler';
import type { Clock } from '../ports/clock';
import { draftOrder } from './draft-order';
import { draftSettlement } from './draft-settlement';
import { tooManyOrders, type OrderCommands } from './order-commands';

/** A reverse sends one order for each part of the position that has exits of its own, up to this many. */
const MOST_PARTS = 20;

export interface ClosingOut {
  readonly orders: OpenOrder[];
  /** Ask once everything that it set off has run. */
  unclosed(): Unclosed[];
}

/**
 * Decides the commands that act on whole positions. A market order can be refused, fill in part or, on paper,
 * be lost on its way, so the position's exits stay until the position is really gone.
 */
export class PositionCommands {
  constructor(
    private readonly matchers: Matchers,
    private readonly orders: OrderCommands,
    private readonly handler: OrderHandler,
    private readonly bookkeeper: Bookkeeper,
    private readonly clock: Clock,
  ) {}

  flatten(account: AccountState, { id, market }: CommandOf<'flatten'>): ClosingOut {
    const markets = market === undefined ? account.activeMarkets() : [market];
    const drafts = new Map<string, CheckedOrder>();
    const refusals = new Map<string, Problem>();
    for (const each of markets.filter((held) => !account.position(held).isZero)) {
      const draft = this.tryDraft(account, each, 1);
      if ('order' in draft) drafts.set(each, draft);
      else refusals.set(each, draft);
    }
    const [refusal] = refusals.values();
    // Where a position stays open so do its exits, but not the orders that could add to it.
    const closes = ({ view }: OpenOrder): boolean => !account.closable(view.market, view.side).isZero;
    // A leg goes with the other of its pair, unless it guards.
    const stays = (order: OpenOrder): boolean =>
      refusals.has(order.view.market) &&
      (account.isGuardedBy(order) || (closes(order) && closes(account.siblingOf(order) ?? order)));
    const going = markets.flatMap((each) => account.ordersIn(each)).filter((order) => !stays(order));
    if (refusal && (market !== undefined || drafts.size + going.length === 0))
      throw new ProblemError(refusal);
    if (market !== undefined && drafts.size + going.length === 0) this.matchers.checkExists(market);

    const cleared = this.clearWay(account, going);
    const closing = Array.from(drafts, ([each, checked]) => {
      const draft = this.redraft(account, each, 1, checked);
      return this.send(account, id, {
        ...draft,
        order: { ...draft.order, reduceOnly: true, sentBy: 'flatten' },
      });
    });
    const unclosed = (): Unclosed[] => [
      ...Array.from(refusals, ([each, { code, detail }]) => ({
        market: each,
        size: account.position(each).toString(),
        code,
        detail,
      })),
      ...closing.flatMap((order) => leftBy(order, account)),
    ];
    return { orders: [...cleared, ...closing], unclosed };
  }

  reverse(account: AccountState, { id, market, withExits }: CommandOf<'reverse'>): ClosingOut {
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
    const held = account.position(market).abs();
    const parts = withExits ? this.coveredParts(account, draft) : [{ size: held, bracket: undefined }];

    const cleared = this.clearWay(account, account.ordersIn(market));
    const { order, ...pricing } = this.redraft(account, market, 2, draft);
    const sent = parts.map(({ size, bracket }, index) => {
      const part = { size: (index === 0 ? size.plus(held) : size).toString(), ...(bracket && { bracket }) };
      return this.send(account, id, { ...pricing, order: { ...order, ...part, sentBy: 'reverse' } });
    });
    return {
      orders: [...cleared, ...sent],
      unclosed: () => sent.slice(-1).flatMap((last) => leftBy(last, account)),
    };
  }

  reset(account: AccountState): OpenOrder[] {
    const cancelled = this.orders.cancelAll(account, {});
    this.bookkeeper.reset(account);
    return cancelled;
  }

  private send(account: AccountState, commandId: string, draft: CheckedOrder): OpenOrder {
    const order = this.handler.open(account.id, commandId, draft);
    order.closesOut = true;
    return order;
  }

  /** Cancels orders, except the position's exits. Its stops are only made unable to do anything else. */
  private clearWay(account: AccountState, orders: readonly OpenOrder[]): readonly OpenOrder[] {
    for (const order of orders) {
      if (!account.isGuardedBy(order)) {
        if (!(order.view.reduceOnly && order.canRest)) this.handler.close(order, 'cancelled');
        continue;
      }
      this.bookkeeper.makeReduceOnly(order);
      if (!order.isWaiting && !order.price) this.handler.recall(order);
    }
    return orders;
  }

  private coveredParts(account: AccountState, { market, order, valuedAt }: CheckedOrder): CoveredPart[] {
    const { maxOpenOrders } = this.orders;
    const free = Math.max(0, maxOpenOrders - account.orderCount + account.orderCountIn(market.id));
    const price = this.matchers.get(market.id).best(opposite(order.side)) ?? valuedAt;
    // Failing the finest cut, as many parts as surely have room for two exits each.
    for (const most of [MOST_PARTS, Math.min(MOST_PARTS, Math.max(1, Math.floor(free / 2)))]) {
      const parts = mirrorExits(account, market, price, most);
      if (parts.reduce((sum, { bracket }) => sum + exitCount(bracket), 0) <= free) return parts;
    }
    return tooManyOrders(maxOpenOrders);
  }

  /** The account's own orders may have been the best price when the order was checked. */
  private redraft(
    account: AccountState,
    market: string,
    multiple: number,
    checked: CheckedOrder,
  ): CheckedOrder {
    const draft = this.tryDraft(account, market, multiple);
    return 'order' in draft ? draft : checked;
  }

  private tryDraft(account: AccountState, market: string, multiple: number): CheckedOrder | Problem {
    try {
      return (
        draftSettlement(this.matchers.get(market), account) ?? this.draftAgainst(account, market, multiple)
      );
    } catch (error) {
      if (error instanceof ProblemError) return error.problem;
      throw error;
    }
  }

  /** A market order against the position, for a multiple of its size. */
  private draftAgainst(account: AccountState, market: string, multiple: number): CheckedOrder {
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

/** What a market order that has ended left of the position that it was to close. */
function leftBy({ view }: OpenOrder, account: AccountState): Unclosed[] {
  const { market, side, reason = '' } = view;
  if (isOpen(view) || account.closable(market, side).isZero) return [];
  return [{ market, size: account.position(market).toString(), code: 'no_liquidity', detail: reason }];
}
