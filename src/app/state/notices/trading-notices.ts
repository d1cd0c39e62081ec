import { auditTime, buffer, connect, mergeMap, type OperatorFunction } from 'rxjs';
import { Dec } from '../../../domain/decimal';
import type { Fill, Order } from '../../../protocol/account';
import { isArmed } from '../../../protocol/order-status';
import { formatNumber, placesOf, roundAverage } from '../../shared/format/format';
import type { TradingEvent } from '../trading/model';
import { describeIntent, describeOrder } from '../trading/wording';
import type { Notice } from './notice-board';

/** What happens within this long of a first event is told together. */
const BURST_MS = 250;

/** When more orders than this fill in one burst, one notice counts them. */
const ORDERS_TOLD = 3;

/** Turns events into what is worth telling. An order that sweeps ten levels is one notice, not ten. */
export function toNotices(orders: () => readonly Order[]): OperatorFunction<TradingEvent, Notice> {
  return connect((events) =>
    events.pipe(
      buffer(events.pipe(auditTime(BURST_MS))),
      mergeMap((burst) => noticesFor(burst, orders())),
    ),
  );
}

export function noticesFor(burst: readonly TradingEvent[], orders: readonly Order[]): Notice[] {
  const fills = new Map<string, [Fill, ...Fill[]]>();
  const others: Notice[] = [];
  for (const event of burst) {
    if (event.kind === 'fill') {
      fills.set(event.fill.orderId, [event.fill, ...(fills.get(event.fill.orderId) ?? [])]);
    } else {
      const notice = noticeOf(event, orders);
      if (notice && !others.some(({ text }) => text === notice.text)) others.push(notice);
    }
  }
  if (fills.size <= ORDERS_TOLD) return [...others, ...Array.from(fills.values(), fillNotice)];
  return [
    ...others,
    { tone: 'info', text: `${fills.size} orders traded. The Orders panel lists their fills.` },
  ];
}

function noticeOf(event: TradingEvent, orders: readonly Order[]): Notice | undefined {
  switch (event.kind) {
    case 'refused': {
      const what = describeIntent(event.command.intent, orders);
      return { tone: 'danger', text: `Refused: ${what}. ${event.problem.detail}` };
    }
    case 'accepted': {
      const left = event.reply.unclosed?.map(({ market, size, detail }) => `${size} ${market}. ${detail}`);
      return left && { tone: 'danger', text: `Still open: ${left.join(' Also ')}` };
    }
    case 'triggered':
      return triggerNotice(orders.find(({ id }) => id === event.order.id) ?? event.order);
    case 'closed':
      return closingNotice(event.order);
    default:
      return undefined;
  }
}

function triggerNotice(order: Order): Notice {
  const text = `Stop triggered: ${describeOrder(order)}.`;
  if (!isArmed(order)) return { tone: 'info', text };
  const left = Dec.parse(order.size).minus(Dec.parse(order.filled)).toString();
  return { tone: 'danger', text: `${text} ${left} has not traded yet, and will as soon as it can.` };
}

/** The user knows of their own cancels, and expects half of a pair to go when the other half trades. */
function closingNotice(order: Order): Notice | undefined {
  const { status, reason, ocoId } = order;
  const text = (word: string): string => `${word}: ${describeOrder(order)}. ${reason ?? ''}`.trim();
  if (status === 'rejected') return { tone: 'danger', text: text('Rejected') };
  if (status === 'expired') return { tone: 'info', text: text('Expired') };
  return reason && !ocoId ? { tone: 'info', text: text('Cancelled') } : undefined;
}

function fillNotice(fills: readonly [Fill, ...Fill[]]): Notice {
  const [{ side, market, price, paper }] = fills;
  const size = Dec.sum(fills.map((fill) => Dec.parse(fill.size)));
  const value = Dec.sum(fills.map((fill) => Dec.parse(fill.size).times(Dec.parse(fill.price))));
  const places = Math.max(...fills.map((fill) => placesOf(fill.price)));
  const at = fills.every((fill) => fill.price === price)
    ? price
    : `an average of ${roundAverage(value.dividedBy(size, places + 4), places)}`;
  const deal = `${side === 'buy' ? 'Bought' : 'Sold'} ${size.toString()} ${market} at ${formatNumber(at)}`;
  return { tone: side, text: `${deal}${paper ? ' (simulated)' : ''}.` };
}
