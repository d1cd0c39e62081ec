import * as z from 'zod';
import type { BookStatus, Candle, Integrity, Trade } from '../domain/market-data';
import type { ReplayClock } from '../domain/replay-clock';
import { decimal, epochMs, marketId, nextCursor, side } from './primitives';

export const marketSchema = z.object({
  id: marketId,
  /** `sim` trades on this server's matching engine; the other two fill on paper. */
  kind: z.enum(['sim', 'live', 'replay']),
  symbol: z.string(),
  base: z.string(),
  quote: z.string(),
  tickSize: decimal,
  lotSize: decimal,
  makerFeeBps: decimal,
  takerFeeBps: decimal,
  /** A market order stops this far from the best price. */
  priceBandBps: z.int(),
  /** On a replay whose file does not say for certain what `base` and `quote` are. */
  pairGuessed: z.literal(true).optional(),
  /** On a replay whose trades file is empty. */
  tradesMissing: z.literal(true).optional(),
});
export type Market = z.infer<typeof marketSchema>;

const venueStatusSchema = z.object({
  venue: z.string(),
  /** A venue that is `loading` has been asked for its markets, and a later search may have them. */
  state: z.enum(['ready', 'loading', 'unreachable', 'off']),
  /** Why it is not ready, as a sentence. */
  reason: z.string().optional(),
});
export type VenueStatus = z.infer<typeof venueStatusSchema>;

export const marketListSchema = z.object({
  markets: z.array(marketSchema),
  /** The venues whose markets are missing from the list, each with a sentence that says why. */
  unavailable: z.array(z.object({ venue: z.string(), reason: z.string() })),
  /** The first few listings that match the search and cannot be offered, each with a sentence that says why. */
  leftOut: z.array(z.object({ venue: z.string(), reason: z.string() })).optional(),
  /** If the query asks for it: each venue that the search could have covered. */
  venues: z.array(venueStatusSchema).optional(),
});
export type MarketList = z.infer<typeof marketListSchema>;

const levels = z.array(z.tuple([decimal, decimal]).readonly()).readonly();

const bookStatus = z.enum(['syncing', 'live', 'stale', 'ended']);

const integritySchema: z.ZodType<Integrity> = z.object({
  method: z.enum(['checksum', 'sequence', 'engine', 'none']),
  checks: z.int(),
  checkedAt: epochMs.optional(),
  resyncs: z.int(),
  incomplete: z.boolean().optional(),
  repairs: z.int().optional(),
});

/** The `book:` channel. A snapshot holds the whole book; an update holds changed levels. */
const bookDataSchema = z.object({
  status: bookStatus,
  /** Why the book is not live, as a sentence. */
  reason: z.string().optional(),
  /** In every snapshot, and in an update when it has changed. */
  integrity: integritySchema.optional(),
  bids: levels,
  asks: levels,
});
export type BookData = z.infer<typeof bookDataSchema>;

export const bookReplySchema = bookDataSchema.extend({ seq: z.int() });
export type BookReply = z.infer<typeof bookReplySchema>;

const tradeSchema: z.ZodType<Trade> = z.object({
  id: z.string(),
  time: epochMs,
  price: decimal,
  size: decimal,
  side,
});

/** The `trades:` channel, oldest first. A snapshot holds the most recent trades. */
const tradesDataSchema = z.object({ trades: z.array(tradeSchema).readonly() });
export type TradesData = z.infer<typeof tradesDataSchema>;

/** Newest first. */
export const tradePageSchema = tradesDataSchema.extend({ next: nextCursor });
export type TradePage = z.infer<typeof tradePageSchema>;

const candleSchema: z.ZodType<Candle> = z.object({
  time: epochMs,
  open: decimal,
  high: decimal,
  low: decimal,
  close: decimal,
  volume: decimal,
});

/** Oldest first. Intervals without a trade are left out. */
export const candleListSchema = z.object({
  candles: z.array(candleSchema).readonly(),
  /** Present if the search of a venue's history stopped early, even with no candles. Pass it as `before`. */
  nextBefore: epochMs.optional(),
});
export type CandleList = z.infer<typeof candleListSchema>;

export interface Ticker {
  market: string;
  status: BookStatus;
  bid: string | null;
  ask: string | null;
  last: string | null;
  /** The price that positions are valued at: the mid, or else the last trade. */
  mark: string | null;
  /** The first, highest and lowest price of the last `spanMs`. Null if that had no trade. */
  open: string | null;
  high: string | null;
  low: string | null;
  volume: string;
  /** 24 hours, or as many whole minutes of them as the server has seen. */
  spanMs: number;
  /** Whether those four figures are the venue's, or counted by this server. */
  statsSource: 'venue' | 'server';
  /** On a market that the server replays. */
  replayClock?: ReplayClock;
  /** Once a recording is over: the price at which `flatten` settles a position. */
  settlementPrice?: string;
}

/** The `tickers` channel. A snapshot holds every running market; an update, those that changed. */
export interface TickersData {
  tickers: readonly Ticker[];
}
