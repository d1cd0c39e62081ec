import { Dec } from '../../../domain/decimal';
import { isRecord } from '../../shared/settings/is-record';

export const MAX_SIZE_PRESETS = 6;

/** The smallest default size is worth at most this much of the quote currency, unless one lot is more. */
const SMALL_ORDER = Dec.of(1000);
const TEN = Dec.of(10);

/** One market's sizes, as the user has set them. */
export interface SizeChoice {
  readonly market: string;
  readonly presets?: readonly string[];
  readonly size?: string;
}

/** Round sizes of a like value in any market. Without a price they are the smallest that it allows. */
export function defaultSizes(lotSize: string, price: string | undefined): readonly string[] {
  const each = Dec.parse(price ?? '0');
  let unit = Dec.parse(lotSize);
  while (each.sign > 0 && !unit.times(TEN).times(each).greaterThan(SMALL_ORDER)) unit = unit.times(TEN);
  return [1, 2, 5, 10].map((multiple) => unit.times(Dec.of(multiple)).toString());
}

export function fitsLot(size: string, lotSize: string): boolean {
  const value = Dec.tryParse(size);
  return value?.sign === 1 && value.isMultipleOf(Dec.parse(lotSize));
}

export function isSizeChoice(value: unknown): value is SizeChoice {
  const { market, presets = [], size = '' } = isRecord(value) ? value : {};
  return (
    Array.isArray(presets) &&
    presets.length <= MAX_SIZE_PRESETS &&
    [market, size, ...(presets as unknown[])].every((text) => typeof text === 'string')
  );
}
