import { Dec } from './decimal';

/** What a person's typing amounts to. Nothing is guessed: text with two meanings gives both. */
export type NumberReading =
  | { readonly kind: 'empty' }
  | { readonly kind: 'number'; readonly value: Dec }
  | { readonly kind: 'ambiguous'; readonly candidates: readonly [grouped: Dec, decimal: Dec] }
  | { readonly kind: 'invalid'; readonly reason: string };

export type DecimalMark = '.' | ',';

/** As many digits as a command may carry on each side of the point. */
const MAX_DIGITS = 24;
const MAX_LENGTH = 80;

/** Thousands in threes (1,250,000) or in lakhs (12,50,000), with one mark throughout. */
const GROUPED = /^[1-9]\d{0,2}([ ',.])(?:\d{3}\1)*\d{3}$|^[1-9]\d?,(?:\d{2},)+\d{3}$/;
const FRACTION_OR_THOUSANDS = /^[1-9]\d{0,2}[,.]\d{3}$/;

/**
 * Reads an unsigned number with either decimal mark and any usual grouping. `ownMark`, with which the screen
 * writes decimals, is always that when it stands alone. The other mark before three digits is ambiguous: it
 * groups thousands on the screen, but may be the only mark on a phone's keypad.
 */
export function readNumber(typed: string, ownMark: DecimalMark = '.'): NumberReading {
  if (typed.length > MAX_LENGTH) return invalid('That is too long for a number.');
  const text = typed.trim().replace(/\s/g, ' ').replaceAll('’', "'");
  if (text === '') return { kind: 'empty' };
  if (/^[-−]/.test(text)) return invalid('Enter a number above zero.');
  if (!/^[\d ',.]+$/.test(text) || !/\d/.test(text)) return invalid('Use digits and a decimal mark only.');
  if (FRACTION_OR_THOUSANDS.test(text) && !text.includes(ownMark)) {
    return {
      kind: 'ambiguous',
      candidates: [Dec.parse(text.replace(/[,.]/, '')), Dec.parse(text.replace(',', '.'))],
    };
  }

  const [whole, fraction] = splitAtDecimalMark(text);
  if (!/^\d*$/.test(fraction) || !(/^\d*$/.test(whole) || GROUPED.test(whole))) {
    return invalid('The separators are not in groups of three.');
  }
  const digits = whole.replace(/\D/g, '');
  if (digits.length > MAX_DIGITS || fraction.length > MAX_DIGITS) {
    return invalid(`Use at most ${MAX_DIGITS} digits each side of the point.`);
  }
  return { kind: 'number', value: Dec.parse(`${digits}.${fraction}`) };
}

/** The last point or comma is the decimal mark, unless it repeats: then it groups thousands. */
function splitAtDecimalMark(text: string): [whole: string, fraction: string] {
  const at = Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
  return at < 0 || text.indexOf(text.charAt(at)) < at ? [text, ''] : [text.slice(0, at), text.slice(at + 1)];
}

function invalid(reason: string): NumberReading {
  return { kind: 'invalid', reason };
}
