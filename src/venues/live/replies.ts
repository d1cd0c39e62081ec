import { canonical } from '../../domain/decimal';
import type { Candle } from '../../domain/market-data';
import { asText, type JsonObject, parseObject, ShapeError } from '../json';

const LONGEST_NOTICE = 4096;
const LONGEST_QUOTE = 200;

export function asCandle(time: number, [open, high, low, close, volume]: readonly unknown[]): Candle {
  if (!Number.isSafeInteger(time)) throw new ShapeError("a candle's start is not a time");
  const decimal = (value: unknown): string => canonical(asText(value, "a candle's figure"));
  return {
    time,
    open: decimal(open),
    high: decimal(high),
    low: decimal(low),
    close: decimal(close),
    volume: decimal(volume),
  };
}

/** Parses text only if it is short and matches `hint`, so that market data is not parsed twice. */
export function parseIfHinted(text: string, hint: RegExp): JsonObject | undefined {
  if (text.length > LONGEST_NOTICE || !hint.test(text)) return undefined;
  try {
    return parseObject(text, 'the frame');
  } catch {
    // Whoever reads it next reports it as malformed.
    return undefined;
  }
}

/** A venue's own words, cut to fit at the end of a sentence of ours. */
export function venueReason(message: unknown): string {
  return typeof message === 'string'
    ? message.slice(0, LONGEST_QUOTE).replace(/\.$/, '')
    : 'it gave no reason';
}
