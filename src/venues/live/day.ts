import { canonical, Dec } from '../../domain/decimal';
import type { Candle } from '../../domain/market-data';
import { asPositiveDecimal, asText } from '../json';

/** The last 24 hours as a venue's ticker gives them. Not every ticker says at what price they opened. */
export type StatedDay = Omit<Candle, 'time' | 'open'> & { readonly open?: string };

/** Undefined for the zero or blank that stands for no price. */
export function asLastPrice(value: unknown): string | undefined {
  const price = typeof value === 'string' ? Dec.tryParse(value) : undefined;
  return price?.greaterThan(Dec.of(0)) ? price.toString() : undefined;
}

/** Undefined for a day without a trade, whose prices venues give as zeros or blanks. */
export function asStatedDay(
  figures: Record<'high' | 'low' | 'close' | 'volume', unknown>,
): StatedDay | undefined {
  const volume = figures.volume === '' ? '0' : canonical(asText(figures.volume, 'the volume'));
  if (volume === '0') return undefined;
  return {
    high: asPositiveDecimal(figures.high, 'the high'),
    low: asPositiveDecimal(figures.low, 'the low'),
    close: asPositiveDecimal(figures.close, 'the last price'),
    volume,
  };
}
