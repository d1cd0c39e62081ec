import { Dec } from '../../../domain/decimal';
import type { Trade } from '../../../domain/market-data';
import { isRecord } from '../../shared/settings/is-record';

export const MAX_ALERTS = 50;
/** Each market with an alert is one more channel to follow. */
export const MAX_ALERT_MARKETS = 10;

export interface Alert {
  readonly market: string;
  readonly symbol: string;
  readonly price: string;
  /** Which way the market has to go to reach the price. */
  readonly direction: 'up' | 'down';
  /** Epoch milliseconds by its market's clock. Earlier trades do not count. */
  readonly since: number;
  /** A reached alert stays listed, for a user who missed its notice. */
  readonly reachedAt?: number;
  /** Reached, but no window in view has said so yet. */
  readonly due?: boolean;
}

export function sameAlert(one: Alert, other: Pick<Alert, 'market' | 'price'>): boolean {
  return one.market === other.market && one.price === other.price;
}

/** Tells an alert from one that is set later at the same price. */
export function idOf({ market, price, since }: Alert): string {
  return `${market} ${price} ${since}`;
}

/** The first of the trades, all of the alert's market, that was at its price or beyond. */
export function tradeReaching(
  { price, direction, since }: Alert,
  trades: readonly Trade[],
): Trade | undefined {
  const level = Dec.parse(price);
  const sign = direction === 'up' ? 1 : -1;
  return trades.find((trade) => trade.time >= since && Dec.parse(trade.price).compare(level) * sign >= 0);
}

/** An alert after its replay has gone back to `time`: one that was set or reached later waits from then on. */
export function rewound(alert: Alert, time: number): Alert {
  if ((alert.reachedAt ?? alert.since) <= time) return alert;
  return { ...alert, since: Math.min(alert.since, time), reachedAt: undefined, due: undefined };
}

export function parseAlerts(value: unknown): readonly Alert[] | undefined {
  return Array.isArray(value) ? value.filter(isAlert).slice(0, MAX_ALERTS) : undefined;
}

function isAlert(value: unknown): value is Alert {
  if (!isRecord(value)) return false;
  const { market, symbol, price, direction, since, reachedAt = 0 } = value;
  return (
    typeof market === 'string' &&
    typeof symbol === 'string' &&
    typeof price === 'string' &&
    Dec.tryParse(price) !== undefined &&
    (direction === 'up' || direction === 'down') &&
    typeof since === 'number' &&
    typeof reachedAt === 'number' &&
    Math.abs(reachedAt) < 1e15
  );
}
