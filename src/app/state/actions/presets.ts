import { Dec } from '../../../domain/decimal';
import type { Bracket } from '../../../protocol/account';

export const MAX_SIZE_PRESETS = 6;
export const MAX_BRACKET_PRESETS = 12;
export const MAX_NAME_LENGTH = 24;
export const MAX_TICKS = 1_000_000_000;

/** The smallest default size is worth at most this much of the quote currency, unless one lot is more. */
const SMALL_ORDER = Dec.of(1000);
const TEN = Dec.of(10);

/** Distances from the entry in ticks, so that one preset serves any market. It has at least one. */
export interface BracketPreset {
  readonly name: string;
  readonly takeProfitTicks?: number;
  readonly stopLossTicks?: number;
}

/** One market's sizes, as the user has set them. */
export interface SizeChoice {
  readonly market: string;
  readonly presets?: readonly string[];
  readonly size?: string;
}

export const DEFAULT_BRACKETS: readonly BracketPreset[] = [
  { name: '20 / 10 ticks', takeProfitTicks: 20, stopLossTicks: 10 },
  { name: '200 / 100 ticks', takeProfitTicks: 200, stopLossTicks: 100 },
  { name: '2000 / 1000 ticks', takeProfitTicks: 2000, stopLossTicks: 1000 },
];

/** Round sizes of a like value in any market. Without a price they are the smallest that it allows. */
export function defaultSizes(lotSize: string, price: string | undefined): readonly string[] {
  const each = Dec.parse(price ?? '0');
  let unit = Dec.parse(lotSize);
  while (each.sign > 0 && !unit.times(TEN).times(each).greaterThan(SMALL_ORDER)) unit = unit.times(TEN);
  return [1, 2, 5, 10].map((multiple) => unit.times(Dec.of(multiple)).toString());
}

export function bracketOf(
  { takeProfitTicks, stopLossTicks }: Omit<BracketPreset, 'name'>,
  tickSize: string,
): Bracket {
  const offset = (ticks: number): string => Dec.parse(tickSize).times(Dec.of(ticks)).toString();
  return {
    ...(takeProfitTicks !== undefined && { takeProfitOffset: offset(takeProfitTicks) }),
    ...(stopLossTicks !== undefined && { stopLossOffset: offset(stopLossTicks) }),
  };
}

export function fitsLot(size: string, lotSize: string): boolean {
  const value = Dec.tryParse(size);
  return value?.sign === 1 && value.isMultipleOf(Dec.parse(lotSize));
}

export function isBracketPreset(value: unknown): value is BracketPreset {
  const { name, takeProfitTicks, stopLossTicks } = fieldsOf(value);
  const exits = [takeProfitTicks, stopLossTicks].filter((ticks) => ticks !== undefined);
  const isTicks = (ticks: unknown): boolean =>
    typeof ticks === 'number' && Number.isInteger(ticks) && ticks > 0 && ticks <= MAX_TICKS;
  const named = typeof name === 'string' && name !== '' && name.length <= MAX_NAME_LENGTH;
  return named && exits.length > 0 && exits.every(isTicks);
}

export function isSizeChoice(value: unknown): value is SizeChoice {
  const { market, presets = [], size = '' } = fieldsOf(value);
  return (
    Array.isArray(presets) &&
    presets.length <= MAX_SIZE_PRESETS &&
    [market, size, ...(presets as unknown[])].every((text) => typeof text === 'string')
  );
}

function fieldsOf(value: unknown): Partial<Record<string, unknown>> {
  return typeof value === 'object' && value !== null ? { ...value } : {};
}
