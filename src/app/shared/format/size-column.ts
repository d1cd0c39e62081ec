import { Dec } from '../../../domain/decimal';
import { abbreviate } from './compact';
import { formatNumber, padding, placesOf } from './format';
import { numberStyle } from './locale';

/** The widths of a tabular digit and of a separator at the size of body text, in pixels, rounded up. */
const DIGIT = 8;
const MARK = 4;
/** The same for a letter of a heading, on average. */
const LETTER = 6.5;

export interface WrittenSize {
  readonly text: string;
  /** What pads it so that points line up. */
  readonly zeros: string;
  /** Present when `text` is rounded. */
  readonly exact?: string;
}

export function wholeDigitsOf(plain: string): number {
  const point = plain.indexOf('.');
  return point < 0 ? plain.length : point;
}

/** The room that a grouped figure needs. Rows that change on every paint are too costly to measure. */
export function figureWidth(wholeDigits: number, places: number): number {
  const marks = Math.max(0, Math.ceil((wholeDigits - 3) / numberStyle().groupSize));
  return (wholeDigits + places) * DIGIT + (marks + Math.sign(places)) * MARK;
}

/** A column's heading, with its unit if there is room. */
export function headingOf(name: string, unit: string, room: number): string {
  const whole = `${name} (${unit})`;
  return whole.replace(/\P{ASCII}/gu, '..').length * LETTER <= room ? whole : name;
}

/**
 * Writes the sizes of a column `room` pixels wide all in one way: exact if the largest fits, else with fewer
 * decimals, else compact. What is not zero never reads as zero.
 */
export function sizeWriter(
  wholeDigits: number,
  places: number,
  room: number,
): (plain: string) => WrittenSize {
  const spare = room - figureWidth(wholeDigits, 0);
  const shown = Math.max(0, Math.floor((spare - MARK) / DIGIT));
  const write = (plain: string): WrittenSize => ({
    text: formatNumber(plain),
    zeros: padding(plain, Math.min(places, shown)),
  });
  const rounded = (text: string, plain: string): WrittenSize => {
    const exact = formatNumber(plain);
    return text === exact ? { text, zeros: '' } : { text, zeros: '', exact };
  };
  if (spare < 0) return (plain) => rounded(abbreviate(Number(plain), 4, Math.min(3, places)), plain);
  return (plain) => {
    if (placesOf(plain) <= shown) return write(plain);
    const text = Dec.parse(plain).toFixed(shown);
    return rounded(
      /[1-9]/.test(text) ? formatNumber(text) : abbreviate(Number(plain), shown + 1, shown),
      plain,
    );
  };
}
