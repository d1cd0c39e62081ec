import type { Order, OrderStatus } from '../../protocol/account';
import type { Intent } from '../../protocol/commands';
import { SIDE_LABELS } from '../ui/format';

export const ORDER_STATUS_LABELS: Readonly<Record<OrderStatus, string>> = {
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

export function describeOrderType({ orderType, timeInForce, postOnly }: Order): string {
  if (orderType === 'market') return 'Market';
  if (postOnly) return 'Post only';
  return timeInForce === 'GTC' ? 'Limit' : `Limit ${timeInForce}`;
}

/** A command in a few words. `orders` lets it say which order an amend or a cancel is for. */
export function describeIntent(intent: Intent, orders: readonly Order[]): string {
  const target = (id: string): string => {
    const order = orders.find((candidate) => candidate.id === id);
    return order ? `${order.side} ${terms(order)}` : `order ${id}`;
  };
  switch (intent.type) {
    case 'place':
      return `${SIDE_LABELS[intent.side]} ${terms(intent)}`;
    case 'amend': {
      const changes = [intent.size && `size ${intent.size}`, intent.price && `price ${intent.price}`];
      return `Amend ${target(intent.orderId)} to ${changes.filter(Boolean).join(' and ')}`;
    }
    case 'placeOco':
      return `One-cancels-other for ${intent.size} ${intent.market}`;
    case 'flatten':
      return `Flatten ${intent.market ?? 'every market'}`;
    case 'reverse':
      return `Reverse ${intent.market}`;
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

function terms({ size, market, price }: { size: string; market: string; price?: string | null }): string {
  return `${size} ${market} at ${price ?? 'market'}`;
}
