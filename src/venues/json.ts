import { canonical, DecimalError } from '../domain/decimal';

/** Traffic that does not have the shape its venue documents. The message is a clause, with no full stop. */
export class ShapeError extends Error {
  override readonly name = 'ShapeError';
}

export type JsonObject = Readonly<Record<string, unknown>>;

/** Whether bad input caused an error, as opposed to a bug. */
export function isBadInput(error: unknown): error is ShapeError | DecimalError {
  return error instanceof ShapeError || error instanceof DecimalError;
}

export function parseObject(text: string, name: string): JsonObject {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw new ShapeError(`${name} is not JSON`);
  }
  return asObject(value, name);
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
