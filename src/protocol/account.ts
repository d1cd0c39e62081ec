import * as z from 'zod';
import { amount, decimal, epochMs, marketId, nextCursor, orderId, side } from './primitives';

export const orderTypeSchema = z.enum(['limit', 'market', 'stop', 'stopLimit', 'trailingStop']);
export type OrderType = z.infer<typeof orderTypeSchema>;

export const timeInForceSchema = z.enum(['GTC', 'IOC', 'FOK', 'GTT']);
export type TimeInForce = z.infer<typeof timeInForceSchema>;

/** Each exit is a price, or an offset: its distance from the entry's first fill. */
export const bracketSchema = z.strictObject({
  takeProfit: amount.optional(),
  takeProfitOffset: amount.optional(),
  stopLoss: amount.optional(),
  stopLossOffset: amount.optional(),
  /** The stop-loss is a trailing stop, which keeps its offset behind the market. */
  trailing: z.boolean().optional(),
});
export type Bracket = z.infer<typeof bracketSchema>;

export const orderSchema = z.object({
  id: orderId,
  /** The command that placed it. */
  commandId: z.string(),
  /** Rises with every change. Of two copies of an order, keep the higher. */
  version: z.int(),
  market: marketId,
  side,
  orderType: orderTypeSchema,
  timeInForce: timeInForceSchema,
  postOnly: z.boolean(),
  /** `waiting` is out of the book: a stop that has not been triggered, or a reduce-only order with no room. */
  status: z.enum(['waiting', 'working', 'partlyFilled', 'filled', 'cancelled', 'rejected', 'expired']),
  /** Why it closed without filling, as a sentence, unless its owner cancelled it. */
  reason: z.string().optional(),
  /** The limit; null for an order that takes the market's price. */
  price: decimal.nullable(),
  /** A trailing stop's moves with the market, `trail` behind its best. */
  stopPrice: decimal.optional(),
  trail: decimal.optional(),
  triggeredAt: epochMs.optional(),
  /** When a GTT order expires. */
  goodTill: epochMs.optional(),
  /** How much of an iceberg the book shows at a time. */
  displaySize: decimal.optional(),
  reduceOnly: z.literal(true).optional(),
  /** What a reduce-only order's `size` was cut by to make room for nearer orders. It comes back when they go. */
  heldSize: decimal.optional(),
  /** The exits that this order's fills create. */
  bracket: bracketSchema.optional(),
  /** Which exit it is, if a bracket or `setExits` opened it. */
  role: z.enum(['takeProfit', 'stopLoss']).optional(),
  /** On a bracket's exit: its entry order, and the price of the fill that opened it. */
  parentId: orderId.optional(),
  entryPrice: decimal.optional(),
  /** On a market order that was sent against a position: the type of its command. */
  sentBy: z.enum(['flatten', 'reverse', 'closePart']).optional(),
  /** Shared by the two orders of a one-cancels-other pair, which a bracket's exits also are. */
  ocoId: z.string().optional(),
  /** The total, including what has filled. */
  size: decimal,
  filled: decimal,
  /** The sum of price × size over its fills. */
  filledValue: decimal,
  averagePrice: decimal.nullable(),
  /**
   * The estimated size queued ahead of an open order. On paper it is absent while the order is on its way to
   * the book, and null while it rests deeper than the venue shows.
   */
  sizeAhead: decimal.nullable().optional(),
  createdAt: epochMs,
  updatedAt: epochMs,
  /** On a market that the server replays: `createdAt` and `goodTill` by the recording's clock. */
  replayTime: epochMs.optional(),
  replayGoodTill: epochMs.optional(),
  /** It closed a position at the last price of a recording that was over. */
  settled: z.literal(true).optional(),
});
export type Order = z.infer<typeof orderSchema>;
export type OrderStatus = Order['status'];

const fillSchema = z.object({
  id: z.string(),
  orderId,
  commandId: z.string(),
  market: marketId,
  side,
  price: decimal,
  size: decimal,
  /** In `currency`, like `realised`. */
  fee: decimal,
  /** The profit this fill closed, before its fee. */
  realised: decimal,
  currency: z.string(),
  liquidity: z.enum(['maker', 'taker']),
  /** Present when it was simulated against a live or recorded book, with no real counterparty. */
  paper: z.literal(true).optional(),
  time: epochMs,
  /** On a market that the server replays: `time` by the recording's clock. */
  replayTime: epochMs.optional(),
});
export type Fill = z.infer<typeof fillSchema>;

const balanceSchema = z.object({
  currency: z.string(),
  cash: decimal,
  /** Cash, less what short positions and working orders hold. */
  buyingPower: decimal,
  /** Cash plus positions at their marks. */
  equity: decimal,
  realised: decimal,
  unrealised: decimal,
  fees: decimal,
});
export type Balance = z.infer<typeof balanceSchema>;

const positionSchema = z.object({
  market: marketId,
  currency: z.string(),
  /** Negative when short, like `cost`. Zero once closed: the row stays for its realised profit. */
  size: decimal,
  cost: decimal,
  /** Null once closed, like `mark`. */
  entryPrice: decimal.nullable(),
  mark: decimal.nullable(),
  realised: decimal,
  unrealised: decimal,
  fees: decimal,
  /** The part of `fees` that was paid to open the present size. */
  entryFees: decimal.optional(),
});
export type Position = z.infer<typeof positionSchema>;

/** Marks are those of the moment it was sent; follow `tickers` to keep them current. */
export const accountSchema = z.object({
  id: z.string(),
  /** The cash in a currency that `balances` does not list yet. */
  startingCash: decimal,
  /** When it was last reset. Only fills with a higher id than `afterId` count towards it. */
  lastReset: z.object({ time: epochMs, afterId: z.int() }).optional(),
  balances: z.array(balanceSchema).readonly(),
  positions: z.array(positionSchema).readonly(),
});
export type Account = z.infer<typeof accountSchema>;

/**
 * The `account` channel, oldest first. A snapshot holds every open order and the latest closed orders
 * and fills. An update holds the orders that changed and the new fills. `account` is always whole.
 */
export interface AccountData {
  account: Account;
  orders: readonly Order[];
  fills: readonly Fill[];
}

/** Newest first. */
export const orderPageSchema = z.object({ orders: z.array(orderSchema).readonly(), next: nextCursor });
export type OrderPage = z.infer<typeof orderPageSchema>;

/** Newest first. */
export const fillPageSchema = z.object({ fills: z.array(fillSchema).readonly(), next: nextCursor });
export type FillPage = z.infer<typeof fillPageSchema>;
