import type { Bracket, Order, OrderStatus, OrderType } from '../../../protocol/account';
import type { Intent } from '../../../protocol/commands';
import { awaitsTrigger, isArmed, isStop } from '../../../protocol/order-status';
import type { OrderTerms } from '../../../protocol/order-terms';
import { dateAndTime } from '../../shared/format/time';
import { formatNumber, SIDE_LABELS } from '../../shared/format/format';

const ORDER_STATUS_LABELS: Readonly<Record<OrderStatus, string>> = {
  waiting: 'Waiting',
  working: 'Working',
  partlyFilled: 'Partly filled',
  filled: 'Filled',
  cancelled: 'Cancelled',
  rejected: 'Rejected',
  expired: 'Expired',
};

export const COMMAND_LOOKS = {
  queued: { label: 'Queued', tone: 'muted' },
  sending: { label: 'Sending', tone: 'muted' },
  unknown: { label: 'Outcome unknown', tone: 'warning' },
  refused: { label: 'Refused', tone: 'danger' },
} as const;

const TYPE_LABELS: Readonly<Record<OrderType, string>> = {
  limit: 'Limit',
  market: 'Market',
  stop: 'Stop',
  stopLimit: 'Stop limit',
  trailingStop: 'Trailing stop',
};

const SENDER_NAMES: Readonly<Record<NonNullable<Order['sentBy']>, string>> = {
  flatten: 'Flatten',
  reverse: 'Reverse',
  closePart: 'Manual close',
};

type Prices = Pick<OrderTerms, 'stopPrice' | 'trail'> & { readonly price?: string | null };

type Options = Pick<OrderTerms, 'timeInForce' | 'postOnly' | 'reduceOnly' | 'displaySize' | 'bracket'> & {
  readonly goodTill?: string | number;
};

export function describeStatus(order: Order): string {
  if (isArmed(order)) return 'Triggered';
  return isHeldBack(order) ? 'Held back' : ORDER_STATUS_LABELS[order.status];
}

function isHeldBack(order: Order): boolean {
  return order.status === 'waiting' && !awaitsTrigger(order);
}

/** What an order is for, such as "Take-profit" or "Flatten". A plain market or limit order has no such name. */
export function describeRole(order: Order): string | undefined {
  const { orderType, role, sentBy, bracket, ocoId, reduceOnly } = order;
  if (sentBy) return SENDER_NAMES[sentBy];
  if (bracket) return 'Entry';
  if (orderType === 'trailingStop') return TYPE_LABELS[orderType];
  if (isStop(orderType)) return reduceOnly ? 'Stop-loss' : ocoId ? 'OCO stop' : TYPE_LABELS[orderType];
  if (role ?? (ocoId && reduceOnly)) return 'Take-profit';
  return ocoId && 'OCO limit';
}

export function describeOrderType({ orderType, timeInForce, postOnly, role, sentBy }: Order): string {
  if (sentBy) return SENDER_NAMES[sentBy];
  if (role) return role === 'takeProfit' ? 'Take profit' : 'Stop loss';
  if (postOnly) return 'Post only';
  const immediate = orderType === 'limit' && (timeInForce === 'IOC' || timeInForce === 'FOK');
  return immediate ? `Limit ${timeInForce}` : TYPE_LABELS[orderType];
}

/** What an order's type and price leave unsaid. Empty for a plain one. */
export function describeDetails(order: Order): string {
  const { price, stopPrice, trail, ocoId, role, heldSize } = order;
  if (isArmed(order)) return 'trades as soon as there is a price within its band';
  const details = [
    isHeldBack(order) && 'returns when your nearer orders go',
    heldSize && `${formatNumber(heldSize)} more when your nearer orders go`,
    price && stopPrice && `stop ${formatNumber(stopPrice)}`,
    trail && `trails by ${formatNumber(trail)}`,
    ocoId && !role && 'one cancels other',
    ...options({
      ...order,
      goodTill: order.replayGoodTill ?? order.goodTill,
      timeInForce: undefined,
      postOnly: false,
      reduceOnly: order.reduceOnly && !role,
    }),
  ];
  return details.filter(Boolean).join(', ');
}

export function describeOrder(order: Order): string {
  return `${order.side} ${formatNumber(order.size)} ${order.market} ${prices({ ...order, trail: undefined })}`;
}

/** A command in full, on one line. `orders` lets it say which order an amend or a cancel is for. */
export function describeIntent(intent: Intent, orders: readonly Order[]): string {
  const target = (id: string): string => {
    const order = orders.find((candidate) => candidate.id === id);
    return order ? describeOrder(order) : `order ${id}`;
  };
  switch (intent.type) {
    case 'place': {
      const order = `${SIDE_LABELS[intent.side]} ${formatNumber(intent.size)} ${intent.market} ${prices(intent)}`;
      return [order, ...options(intent)].join(', ');
    }
    case 'amend': {
      const { size, price, stopPrice } = intent;
      const changes = [
        size && `size ${formatNumber(size)}`,
        price && `price ${formatNumber(price)}`,
        stopPrice && `stop ${formatNumber(stopPrice)}`,
      ];
      return `Amend ${target(intent.orderId)} to ${changes.filter(Boolean).join(' and ')}`;
    }
    case 'placeOco': {
      const legs = intent.legs.map((leg) => `${leg.side} ${prices(leg)}`).join(' or ');
      return [
        `One-cancels-other for ${formatNumber(intent.size)} ${intent.market}: ${legs}`,
        ...options(intent),
      ].join(', ');
    }
    case 'flatten':
      return `Flatten ${intent.market ?? 'every market'}`;
    case 'reverse':
      return `Reverse ${intent.market}`;
    case 'setExits':
      return `Set the exits of ${intent.market}: ${exitChanges(intent).join(', ')}`;
    case 'closePart':
      return `Close ${formatNumber(intent.size)} of ${intent.market}`;
    case 'resetAccount':
      return 'Reset the account';
    case 'cancel':
      return `Cancel ${target(intent.orderId)}`;
    case 'cancelAll':
      return ['Cancel all', intent.side, 'orders', intent.market && `on ${intent.market}`]
        .filter(Boolean)
        .join(' ');
  }
}

function exitChanges({ takeProfit, stopLoss, trailing }: Extract<Intent, { type: 'setExits' }>): string[] {
  const change = (name: string, to: string | null | undefined): string[] => {
    if (!to) return to === null ? [`no ${name}`] : [];
    return [`${name} at ${to === 'breakEven' ? 'break-even' : formatNumber(to)}`];
  };
  return [
    ...change('take-profit', takeProfit),
    ...change(trailing ? 'trailing stop' : 'stop-loss', stopLoss),
  ];
}

function prices({ price, stopPrice, trail }: Prices): string {
  if (trail) return `on a stop trailing by ${formatNumber(trail)}`;
  const limit = price && formatNumber(price);
  if (stopPrice) return `on a stop at ${formatNumber(stopPrice)}${limit ? ` with a limit of ${limit}` : ''}`;
  return `at ${limit ?? 'market'}`;
}

function options({
  timeInForce,
  postOnly,
  reduceOnly,
  displaySize,
  goodTill,
  bracket = {},
}: Options): string[] {
  return [
    timeInForce === 'IOC' && 'immediate or cancel',
    timeInForce === 'FOK' && 'fill or kill',
    postOnly && 'post only',
    reduceOnly && 'reduce only',
    displaySize && `showing ${formatNumber(displaySize)}`,
    exit('take profit', bracket, 'takeProfit'),
    exit(bracket.trailing ? 'trailing stop loss' : 'stop loss', bracket, 'stopLoss'),
    goodTill && `till ${dateAndTime(new Date(goodTill).getTime())}`,
  ].filter((option) => typeof option === 'string');
}

function exit(name: string, bracket: Bracket, role: 'takeProfit' | 'stopLoss'): string | undefined {
  const [price, offset] = [bracket[role], bracket[`${role}Offset`]];
  return price ? `${name} at ${formatNumber(price)}` : offset && `${name} ${formatNumber(offset)} away`;
}

/** A sentence of the server's, with its plain decimals written by the locale. Names, times and ids are left alone. */
export function localiseFigures(sentence: string): string {
  return sentence.replace(/(?<=\s)(?<![Oo]rder )-?\d+(?:\.\d+)?(?=[,.]?(?:\s|$))/g, formatNumber);
}
