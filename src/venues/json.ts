import { canonical, DecimalError } from '../domain/decimal';
import type { Level } from '../domain/market-data';

/** Traffic that does not have the shape its venue documents. The message is a clause, with no full stop. */
export class ShapeError extends Error {
  override readonly name = 'ShapeError';
}

export type JsonObject = Readonly<Record<string, unknown>>;

/** Whether bad input caused an error, as opposed to a bug. */
export function isBadInput(error: unknown): error is ShapeError | DecimalError {
  return error instanceof ShapeError || error instanceof DecimalError;
}

export function parseJson(text: string, name: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new ShapeError(`${name} is not JSON`);
  }
}

export function parseObject(text: string, name: string): JsonObject {
  return asObject(parseJson(text, name), name);
}

export function asObject(value: unknown, name: string): JsonObject {
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return value as JsonObject;
  throw new ShapeError(`${name} is not an object`);
}

export function asList(value: unknown, name: string): readonly unknown[] {
  if (Array.isArray(value)) return value;
  throw new ShapeError(`${name} is not a list`);
}

export function asText(value: unknown, name: string): string {
  if (typeof value === 'string') return value;
  throw new ShapeError(`${name} is not a string`);
}

export function asNumber(value: unknown, name: string): number {
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  throw new ShapeError(`${name} is not a number`);
}

/** A decimal string above zero, in canonical form. */
export function asPositiveDecimal(value: unknown, name: string): string {
  const decimal = canonical(asText(value, name));
  if (decimal === '0' || decimal.startsWith('-')) throw new ShapeError(`${name} is not above zero`);
  return decimal;
}

export function asInteger(value: unknown, name: string): number {
  if (Number.isSafeInteger(value)) return value as number;
  throw new ShapeError(`${name} is not a whole number`);
}

/** `Date.parse` alone would take "1" for a date, and a time without a zone for a local one. */
const RFC_3339 = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d{1,9})?(?:Z|[+-]\d\d:\d\d)$/i;

/** An RFC 3339 time, as epoch milliseconds. */
export function asTime(value: unknown, name: string): number {
  const time = readTime(asText(value, name));
  if (Number.isNaN(time)) throw new ShapeError(`${name} is not a time`);
  return time;
}

/** A book's time, in epoch milliseconds or RFC 3339. The book is sound without it, so a bad one is left out. */
export function asVenueTime(value: unknown): number | undefined {
  const time = typeof value === 'string' ? readTime(value) : value;
  return typeof time === 'number' && Number.isSafeInteger(time) && time > 0 ? time : undefined;
}

function readTime(text: string): number {
  return RFC_3339.test(text) ? Date.parse(text) : NaN;
}

export function asObjects(value: unknown, name: string): JsonObject[] {
  return asList(value, name).map((item) => asObject(item, `an entry of ${name}`));
}

/** A price and a size, as decimal strings, in canonical form. */
export function asLevel(price: unknown, size: unknown): Level {
  return [asPositiveDecimal(price, 'a price'), canonical(asText(size, 'a size'))];
}

/** A list of `[price, size]` pairs, in canonical form. */
export function asLevels(value: unknown, name: string): Level[] {
  return asList(value, name).map((item) => {
    const pair = asList(item, 'a level');
    return asLevel(pair[0], pair[1]);
  });
}
