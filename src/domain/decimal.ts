/** Which way a result goes when it does not fit. `nearest` rounds halves away from zero. */
export type Rounding = 'floor' | 'ceil' | 'nearest';

/** Longer text and larger exponents are refused, so that no input can make arithmetic slow. */
export const MAX_TEXT_LENGTH = 80;
const MAX_EXPONENT = 40;
const SAFE_DIGITS = 15;
const DECIMAL_TEXT = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d{1,3}))?$/;

const powersOfTen: bigint[] = [];

function pow10(exponent: number): bigint {
  return (powersOfTen[exponent] ??= 10n ** BigInt(exponent));
}

function divide(dividend: bigint, divisor: bigint, rounding: Rounding): bigint {
  if (divisor < 0n) return divide(-dividend, -divisor, rounding);
  const quotient = dividend / divisor;
  const rest = dividend % divisor;
  if (rest === 0n) return quotient;
  if (rounding === 'floor') return rest < 0n ? quotient - 1n : quotient;
  if (rounding === 'ceil') return rest > 0n ? quotient + 1n : quotient;
  if (rest < 0n) return -2n * rest >= divisor ? quotient - 1n : quotient;
  return 2n * rest >= divisor ? quotient + 1n : quotient;
}

/** Text that is not a decimal number, or a number outside the range its holder supports. */
export class DecimalError extends Error {
  constructor(text: string, fault = 'is not a decimal number') {
    super(`${JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text)} ${fault}`);
    this.name = 'DecimalError';
  }
}

/** An exact, immutable decimal: `units` × 10^-`scale`. Only division and `roundTo` ever round. */
export class Dec {
  static readonly ZERO = new Dec(0n, 0);
  static readonly ONE = new Dec(1n, 0);

  constructor(
    readonly units: bigint,
    readonly scale: number,
  ) {}

  /** Reads plain or exponent notation. Trailing zeros set the scale and do not affect equality. */
  static tryParse(text: string): Dec | undefined {
    return parseShort(text) ?? parseAny(text);
  }

  static parse(text: string): Dec {
    const value = Dec.tryParse(text);
    if (!value) throw new DecimalError(text);
    return value;
  }

  static of(integer: number | bigint): Dec {
    return new Dec(BigInt(integer), 0);
  }

  static min(a: Dec, b: Dec): Dec {
    return a.compare(b) <= 0 ? a : b;
  }

  static max(a: Dec, b: Dec): Dec {
    return a.compare(b) >= 0 ? a : b;
  }

  static sum(values: Iterable<Dec>): Dec {
    let total = Dec.ZERO;
    for (const value of values) total = total.plus(value);
    return total;
  }

  get sign(): -1 | 0 | 1 {
    return this.units > 0n ? 1 : this.units < 0n ? -1 : 0;
  }

  get isZero(): boolean {
    return this.units === 0n;
  }

  /** How many decimal places the value needs: 2 for 0.010. */
  get places(): number {
    return this.toString().split('.')[1]?.length ?? 0;
  }

  plus(other: Dec): Dec {
    const scale = Math.max(this.scale, other.scale);
    return new Dec(this.unitsAt(scale) + other.unitsAt(scale), scale);
  }

  minus(other: Dec): Dec {
    const scale = Math.max(this.scale, other.scale);
    return new Dec(this.unitsAt(scale) - other.unitsAt(scale), scale);
  }

  times(other: Dec): Dec {
    return new Dec(this.units * other.units, this.scale + other.scale);
  }

  dividedBy(other: Dec, places: number, rounding: Rounding = 'nearest'): Dec {
    const dividend = this.units * pow10(other.scale + places);
    return new Dec(divide(dividend, other.units * pow10(this.scale), rounding), places);
  }

  negated(): Dec {
    return new Dec(-this.units, this.scale);
  }

  abs(): Dec {
    return this.units < 0n ? this.negated() : this;
  }

  /** The multiple of `step` that `rounding` leads to. */
  roundTo(step: Dec, rounding: Rounding): Dec {
    return this.dividedBy(step, 0, rounding).times(step);
  }

  isMultipleOf(step: Dec): boolean {
    const scale = Math.max(this.scale, step.scale);
    return this.unitsAt(scale) % step.unitsAt(scale) === 0n;
  }

  compare(other: Dec): -1 | 0 | 1 {
    const scale = Math.max(this.scale, other.scale);
    const a = this.unitsAt(scale);
    const b = other.unitsAt(scale);
    return a < b ? -1 : a > b ? 1 : 0;
  }

  equals(other: Dec): boolean {
    return this.compare(other) === 0;
  }

  lessThan(other: Dec): boolean {
    return this.compare(other) < 0;
  }

  greaterThan(other: Dec): boolean {
    return this.compare(other) > 0;
  }

  /** Exactly `places` decimals, rounded to the nearest. */
  toFixed(places: number): string {
    const units =
      places >= this.scale ? this.unitsAt(places) : divide(this.units, pow10(this.scale - places), 'nearest');
    const digits = (units < 0n ? -units : units).toString().padStart(places + 1, '0');
    const text = places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
    return units < 0n ? `-${text}` : text;
  }

  /** The canonical form used on the wire: no exponent, no padding. */
  toString(): string {
    return trimZeros(this.toFixed(this.scale));
  }

  toJSON(): string {
    return this.toString();
  }

  /** The nearest float. For drawing only. */
  toNumber(): number {
    return Number(this.toFixed(this.scale));
  }

  private unitsAt(scale: number): bigint {
    return scale === this.scale ? this.units : this.units * pow10(scale - this.scale);
  }
}

/** Drops a plain decimal's trailing zeros, and its point if nothing follows. */
export function trimZeros(text: string): string {
  if (!text.includes('.')) return text;
  let end = text.length;
  while (text.charCodeAt(end - 1) === 48) end--;
  return text.slice(0, text.charCodeAt(end - 1) === 46 ? end - 1 : end);
}

/** Any spelling of a decimal in its canonical form, so that equal values are equal strings. */
export function canonical(text: string): string {
  return text.length <= MAX_TEXT_LENGTH && /^(?:0|[1-9]\d*)(?:\.\d+)?$/.test(text)
    ? trimZeros(text)
    : Dec.parse(text).toString();
}

/** Nearly every amount is a few plain digits, and those need no pattern or text copied. */
function parseShort(text: string): Dec | undefined {
  const { length } = text;
  if (length === 0 || length > SAFE_DIGITS) return undefined;
  let units = 0;
  let scale = 0;
  for (let at = 0; at < length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit >= 0 && digit <= 9) units = units * 10 + digit;
    else if (text[at] === '.' && scale === 0 && at < length - 1) scale = length - 1 - at;
    else return undefined;
  }
  return new Dec(BigInt(units), scale);
}

function parseAny(text: string): Dec | undefined {
  const match = text.length <= MAX_TEXT_LENGTH ? DECIMAL_TEXT.exec(text) : null;
  if (!match) return undefined;
  const [, sign = '', whole = '', fraction = '', exponent = '0'] = match;
  if (whole + fraction === '' || Math.abs(Number(exponent)) > MAX_EXPONENT) return undefined;
  const units = BigInt(sign + whole + fraction);
  const scale = fraction.length - Number(exponent);
  return scale < 0 ? new Dec(units * pow10(-scale), 0) : new Dec(units, scale);
}
