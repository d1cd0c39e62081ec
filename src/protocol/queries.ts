import * as z from 'zod';
import { CANDLE_INTERVALS, type CandleInterval } from '../domain/candles';
import { channelNames } from './channel-names';
import { marketId } from './primitives';

function count(max: number): z.ZodCoercedNumber {
  return z.coerce.number('must be a whole number').int().min(1).max(max);
}

const page = {
  limit: count(1000).default(100),
  cursor: z
    .string()
    .regex(/^\d{1,15}$/, 'must be the `next` of an earlier page')
    .optional(),
};

export const marketQuerySchema = z.object({
  /** Words that must all be in a market's id or its currencies' names. Searching asks the live venues. */
  search: z.string().max(100).optional(),
  /** Says how each live venue stands and, without a search, lists its popular markets. */
  venues: z.stringbool('must be true or false').optional(),
  limit: count(10_000).default(200),
});
export type MarketQuery = z.infer<typeof marketQuerySchema>;

export const bookQuerySchema = z.object({ depth: count(1_000_000).default(100) });

export const tradeQuerySchema = z.object(page);
export type TradeQuery = z.infer<typeof tradeQuerySchema>;

export const candleQuerySchema = z.object({
  interval: z.enum(Object.keys(CANDLE_INTERVALS) as CandleInterval[]).default('1m'),
  limit: count(1000).default(300),
  /** Only candles that start before this time, in epoch milliseconds. */
  before: count(Number.MAX_SAFE_INTEGER).optional(),
  /** Only candles that start at or after this time. It spares a search of a thin market's past. */
  since: z.coerce.number('must be a whole number').int().min(0).optional(),
});
export type CandleQuery = z.infer<typeof candleQuerySchema>;

export const fillQuerySchema = z.object({ ...page, market: marketId.optional() });
export type FillQuery = z.infer<typeof fillQuerySchema>;

export const orderQuerySchema = fillQuerySchema.extend({
  status: z.enum(['open', 'closed', 'all']).default('all'),
  limit: count(1000).default(1000),
});
export type OrderQuery = z.infer<typeof orderQuerySchema>;

/** For `/stream` and `/ws`. */
export const streamQuerySchema = z.object({
  channels: z
    .string()
    .default('')
    .transform((list) => list.split(',').filter((name) => name !== ''))
    .pipe(channelNames)
    .transform((names) => [...new Set(names)]),
  resume: z.string().optional(),
});
