import { ShapeError } from '../../json';

/** The years 2010 to 2100 in epoch seconds. A time in another unit shows itself by falling among them. */
const FROM = 1.26e9;
const TO = 4.1e9;
const OTHER_UNITS = [
  ['seconds', 1],
  ['milliseconds', 1e3],
  ['nanoseconds', 1e9],
] as const;

/** Refuses a time that is not in epoch microseconds, which would otherwise play at the wrong speed. */
export function checkMicroseconds(time: number, name: string): number {
  for (const [unit, perSecond] of OTHER_UNITS) {
    if (time >= FROM * perSecond && time < TO * perSecond) {
      throw new ShapeError(`${name} is in ${unit}, and must be in epoch microseconds`);
    }
  }
  if (time >= 0 && time <= Number.MAX_SAFE_INTEGER) return time;
  throw new ShapeError(`${name} is not a time in epoch microseconds`);
}

/** Whether a whole number's exponent stands in for digits, as in a spreadsheet's 1.72316E+15. */
export function hasLostDigits(text: string): boolean {
  const [, fraction = '', exponent = '0'] = /^\d+(?:[.,](\d*))?e\+?(\d+)$/i.exec(text) ?? [];
  return fraction.length < Number(exponent);
}
