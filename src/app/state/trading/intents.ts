import type { Side } from '../../../domain/market-data';
import type { Order } from '../../../protocol/account';
import type { Intent } from '../../../protocol/commands';
import type { OrderTerms } from '../../../protocol/order-terms';

export type OrderIntent = Extract<Intent, { type: 'place' | 'placeOco' }>;
export type AmendIntent = Extract<Intent, { type: 'amend' }>;

export function placesOrders(intent: Intent): intent is OrderIntent {
  return intent.type === 'place' || intent.type === 'placeOco';
}

/** The order that an intent places, or both orders of a pair. */
export function ordersOf(intent: OrderIntent): readonly OrderTerms[] {
  if (intent.type === 'place') return [intent];
  const { size, reduceOnly, goodTill } = intent;
  return intent.legs.map((leg) => ({ ...leg, size, reduceOnly, goodTill }));
}

/** Whether an intent cancels, among others, the orders on this side of this market. */
function sweepsAway(intent: Intent, { market, side }: { market: string; side: Side }): boolean {
  switch (intent.type) {
    case 'cancelAll':
      return (intent.market ?? market) === market && (intent.side ?? side) === side;
    case 'flatten':
    case 'reverse':
      return (intent.market ?? market) === market;
    case 'resetAccount':
      return true;
    default:
      return false;
  }
}

/** Whether an intent would cancel an order that an earlier one places. */
export function wouldCancel(intent: Intent, earlier: Intent): boolean {
  if (!placesOrders(earlier)) return false;
  return ordersOf(earlier).some(({ side }) => sweepsAway(intent, { market: earlier.market, side }));
}

export function cancels(intent: Intent, order: Order): boolean {
  return intent.type === 'cancel' ? intent.orderId === order.id : sweepsAway(intent, order);
}

export function amends(intent: Intent, order: Order): intent is AmendIntent {
  return intent.type === 'amend' && intent.orderId === order.id;
}

export function isCancel({ type }: Intent): boolean {
  return type === 'cancel' || type === 'cancelAll';
}
