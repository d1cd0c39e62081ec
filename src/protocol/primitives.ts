import * as z from 'zod';
import { MAX_MARKET_ID_LENGTH } from '../domain/market-names';

/** An exact decimal in canonical form: no exponent and no trailing zeros. */
export const decimal = z.string().regex(/^-?\d+(\.\d+)?$/);

const AMOUNT_RULE = 'must be a decimal string such as "0.25", with at most 24 digits each side of the point';

/** A price or size as a client writes it. JSON numbers are refused because they may have been rounded. */
export const amount = z.string(AMOUNT_RULE).regex(/^\d{1,24}(\.\d{1,24})?$/, AMOUNT_RULE);

export const epochMs = z.number().describe('Milliseconds since 1970-01-01T00:00Z');

export const rfc3339 = z.iso.datetime({ offset: true, error: 'must be an RFC 3339 time' });

export const side = z.enum(['buy', 'sell']);

/** Text that is safe in a log line, a header and any database. */
export const plainText = z
  .string()
  .regex(/^\P{Cc}*$/u, 'must not contain control characters')
  .refine((text) => !/\p{Bidi_Control}/u.test(text), 'must not contain direction-changing characters');

export const marketId = plainText.min(1).max(MAX_MARKET_ID_LENGTH);

export const orderId = plainText.min(1).max(80);

/** The cursor of the next, older page, or null after the last one. */
export const nextCursor = z.string().nullable();
