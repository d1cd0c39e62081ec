import { formatNumber, formatTyped } from './format';

/** The units that traders use in any language. Those of `Intl` differ in width, and some locales have none. */
const UNITS = ['', 'K', 'M', 'B', 'T', 'Q'];

/** A size as it is shown. `exact` is there when `text` is compact, for the element's `data-exact`. */
export interface FittedSize {
  readonly text: string;
  readonly exact?: string;
}

/** A plain decimal size, grouped if that takes at most `room` characters, and otherwise compact. */
export function fitSize(plain: string, room = 9): FittedSize {
  const exact = formatNumber(plain);
  if (exact.length <= room) return { text: exact };
  const text = compactSize(Number(plain));
  return text.length < exact.length ? { text, exact } : { text: exact };
}

/** A size rounded to `digits` digits, without trailing zeros: 1.25M. */
export function compactSize(size: number, digits = 4): string {
  const magnitude = Math.abs(Number(size.toPrecision(digits)));
  const leadingZeros = magnitude > 0 && magnitude < 1 ? Math.ceil(-Math.log10(magnitude)) : 0;
  const text = shorten(magnitude, Math.min(24, digits + leadingZeros), 24, 1000);
  return (size < 0 ? '-' : '') + formatTyped(text.replace(/(\.\d*?[1-9])0+(?=\D?$)|\.0+(?=\D?$)/, '$1'));
}

/**
 * A figure in `digits` digits and at most `places` decimals, for a narrow column whose figures should be of
 * one width. What is not zero never reads as zero.
 */
export function abbreviate(value: number, digits: number, places: number): string {
  if (value < 0) return `-${abbreviate(-value, digits, places)}`;
  const text = shorten(value, digits, places, 10 ** Math.min(digits, 5));
  return text.startsWith('<') ? formatTyped(text) : formatNumber(text);
}

function shorten(value: number, digits: number, places: number, unitsFrom: number): string {
  if (value === 0) return '0';
  const isLarge = Number(value.toPrecision(digits)) >= unitsFrom;
  const shown = isLarge ? Math.min(digits, 4) : digits;
  const rounded = Number(value.toPrecision(shown));
  if (rounded >= 1000 ** UNITS.length) return `>999${UNITS.at(-1)}`;
  const thousands = isLarge ? Math.floor(Math.log10(rounded) / 3) : 0;
  const scaled = rounded / 1000 ** thousands;
  const room = Math.max(0, shown - Math.floor(scaled).toString().length);
  const decimals = isLarge ? room : Math.min(places, room);
  const text = (value / 1000 ** thousands).toFixed(decimals);
  if (Number(text) > 0) return text + (UNITS[thousands] ?? '');
  return `<${(10 ** -decimals).toFixed(decimals).replace(/^0/, '')}`;
}
