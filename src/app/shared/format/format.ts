import { Dec } from '../../../domain/decimal';
import type { Side } from '../../../domain/market-data';
import { numberStyle } from './locale';

export const SIDE_LABELS: Readonly<Record<Side, string>> = { buy: 'Buy', sell: 'Sell' };

/** How many decimals a plain decimal string is written with. */
export function placesOf(text: string): number {
  const point = text.indexOf('.');
  return point < 0 ? 0 : text.length - point - 1;
}

/** The zeros, and the decimal mark if need be, that bring `text` up to `places`. A longer value is never cut. */
export function padding(text: string, places: number): string {
  const written = placesOf(text);
  return written >= places ? '' : (written === 0 ? numberStyle().decimal : '') + '0'.repeat(places - written);
}

/**
 * A plain decimal as the locale writes it, digit for digit: `Intl` would round a long one, and is too slow
 * for the book. A sign before it and a unit after it are kept.
 */
export function formatNumber(plain: string): string {
  const { decimal, group, groupSize } = numberStyle();
  const [, sign = '', whole = '', rest = ''] = /^(\D*)(\d*)(.*)$/.exec(plain) ?? [];
  let grouped = whole.slice(-3);
  for (let end = whole.length - 3; end > 0; end -= groupSize) {
    grouped = whole.slice(Math.max(0, end - groupSize), end) + group + grouped;
  }
  return sign + grouped + rest.replace('.', decimal);
}

/** A plain decimal as text for a field: with the locale's mark and no grouping, so that it reads back as itself. */
export function formatTyped(plain: string): string {
  return plain.replace('.', numberStyle().decimal);
}

/** A price or size for a heading or a sentence: grouped, and padded to its tick or lot. */
export function formatAmount(amount: string, step: string): string {
  return formatNumber(amount) + padding(amount, placesOf(step));
}

/** An average as a plain decimal. Two digits beyond the tick tell it from its neighbours. */
export function roundAverage(price: Dec, tickPlaces: number): string {
  return price.dividedBy(Dec.ONE, tickPlaces + 2).toString();
}

/** Cash, rounded for reading: cents, or eight places in a currency whose hundredth is real money. */
export function formatMoney(amount: Dec, currency: string): string {
  return formatNumber(amount.toFixed(/^(BTC|XBT|ETH|BNB|SOL)$/.test(currency) ? 8 : 2));
}

/** A gain or loss. The sign says which, so that colour is never the only cue. */
export interface Change {
  readonly text: string;
  readonly tone: Side | 'muted';
}

/** Signs a figure that has been rounded already, so that what reads as zero looks like zero. */
export function asChange(text: string): Change {
  if (!/[1-9]/.test(text)) return { text, tone: 'muted' };
  return text.startsWith('-') ? { text, tone: 'sell' } : { text: `+${text}`, tone: 'buy' };
}

/** The move from `open` to `last` in percent. */
export function percentChange(open: string | null, last: string | null): Change | undefined {
  if (open === null || last === null) return undefined;
  const from = Dec.parse(open);
  if (from.isZero) return undefined;
  return asChange(
    formatNumber(`${Dec.parse(last).minus(from).times(Dec.of(100)).dividedBy(from, 2).toFixed(2)}%`),
  );
}
