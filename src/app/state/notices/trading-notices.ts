import { auditTime, buffer, connect, mergeMap, type OperatorFunction } from 'rxjs';
import { Dec } from '../../../domain/decimal';
import type { Fill, Order } from '../../../protocol/account';
import { isArmed } from '../../../protocol/order-status';
import { formatNumber, placesOf, roundAverage } from '../../shared/format/format';
import type { TradingEvent } from '../trading/model';
import { describeIntent, describeOrder, describeRole, localiseFigures } from '../trading/wording';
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
  const traded = Array.from(fills, ([id, ofOrder]) => ({
    ofOrder,
    order: orders.find((order) => order.id === id),
  }));
  if (fills.size <= ORDERS_TOLD)
    return [...others, ...traded.map(({ ofOrder, order }) => fillNotice(ofOrder, order))];
  const roles = new Set(traded.flatMap(({ order }) => (order && describeRole(order)) ?? []));
  const among = roles.size > 0 ? ` (${[...roles].join(', ')})` : '';
  return [
    ...others,
    { tone: 'info', text: `${fills.size} orders traded${among}. The Orders panel lists their fills.` },
  ];
}

function noticeOf(event: TradingEvent, orders: readonly Order[]): Notice | undefined {
  switch (event.kind) {
    case 'refused': {
      const what = describeIntent(event.command.intent, orders);
      return { tone: 'danger', text: `Refused: ${what}. ${localiseFigures(event.problem.detail)}` };
    }
    case 'accepted': {
      const left = event.reply.unclosed?.map(
        ({ market, size, detail }) => `${formatNumber(size)} ${market}. ${localiseFigures(detail)}`,
      );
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
  return {
    tone: 'danger',
    text: `${text} ${formatNumber(left)} has not traded yet, and will as soon as it can.`,
  };
}

/** The user knows of their own cancels, and expects half of a pair, or an exit, to go when the other trades. */
function closingNotice(order: Order): Notice | undefined {
  const { status, reason, ocoId, role } = order;
  const text = (word: string): string =>
    `${word}: ${describeOrder(order)}. ${localiseFigures(reason ?? '')}`.trim();
  if (status === 'rejected') return { tone: 'danger', text: text('Rejected') };
  if (status === 'expired') return { tone: 'info', text: text('Expired') };
  return reason && !ocoId && !role ? { tone: 'info', text: text('Cancelled') } : undefined;
}

/** A plain order that trades as it is sent needs no name: the user has just sent it. */
function nameOf(order: Order, fills: readonly Fill[]): string | undefined {
  if (order.settled) return "Settled at the recording's last price";
  const rested = fills.some(({ liquidity }) => liquidity === 'maker');
  return describeRole(order) ?? (rested ? 'Limit order' : undefined);
}

function fillNotice(fills: readonly [Fill, ...Fill[]], order: Order | undefined): Notice {
  const [{ side, market, price, paper }] = fills;
  const size = Dec.sum(fills.map((fill) => Dec.parse(fill.size)));
  const value = Dec.sum(fills.map((fill) => Dec.parse(fill.size).times(Dec.parse(fill.price))));
  const places = Math.max(...fills.map((fill) => placesOf(fill.price)));
  const at = fills.every((fill) => fill.price === price)
    ? price
    : `an average of ${roundAverage(value.dividedBy(size, places + 4), places)}`;
  const verb = side === 'buy' ? 'Bought' : 'Sold';
  const name = order && nameOf(order, fills);
  const did = name ? `${name}: ${verb.toLowerCase()}` : verb;
  const deal = `${did} ${formatNumber(size.toString())} ${market} at ${formatNumber(at)}`;
  return { tone: side, text: `${deal}${paper ? ' (simulated)' : ''}.` };
}
