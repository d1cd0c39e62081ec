import * as z from 'zod';
import { orderSchema } from './account';
import { checkTerms, pricingFields, termFields } from './order-terms';
import { amount, decimal, marketId, orderId, rfc3339, side } from './primitives';

const envelope = {
  /** Made by the client, once per intent, and reused on every retry. */
  id: z.guid('must be a UUID'),
  /** A command first seen after this time is refused. Cancels never expire. */
  expiresAt: rfc3339.optional(),
};

const placeSchema = z
  .strictObject({ ...envelope, type: z.literal('place'), market: marketId, ...termFields })
  .superRefine(checkTerms);

const ocoLeg = z
  .strictObject(pricingFields)
  .superRefine(checkTerms)
  .refine((leg) => leg.orderType !== 'market', 'cannot be a market order');

const placeOcoSchema = z.strictObject({
  ...envelope,
  type: z.literal('placeOco'),
  market: marketId,
  size: amount,
  reduceOnly: termFields.reduceOnly,
  goodTill: termFields.goodTill,
  // Two resting orders could both fill before either had cancelled the other.
  legs: z
    .tuple([ocoLeg, ocoLeg])
    .refine((legs) => legs.some((leg) => leg.orderType !== 'limit'), 'must include a stop'),
});

const amendSchema = z
  .strictObject({
    ...envelope,
    type: z.literal('amend'),
    orderId,
    price: amount.optional(),
    /** Only while the stop is waiting. */
    stopPrice: amount.optional(),
    /** The new total, including what has filled. */
    size: amount.optional(),
  })
  .refine(
    (amend) => amend.price ?? amend.stopPrice ?? amend.size,
    'an amend needs a price, a stopPrice or a size',
  );

const cancelSchema = z.strictObject({ ...envelope, type: z.literal('cancel'), orderId });

const cancelAllSchema = z.strictObject({
  ...envelope,
  type: z.literal('cancelAll'),
  market: marketId.optional(),
  side: side.optional(),
});

/** Cancels the market's orders and closes its position. Without a market, it does so everywhere. */
const flattenSchema = z.strictObject({
  ...envelope,
  type: z.literal('flatten'),
  market: marketId.optional(),
});

/** Cancels the market's orders and turns its position into the opposite one. */
const reverseSchema = z.strictObject({
  ...envelope,
  type: z.literal('reverse'),
  market: marketId,
  /** Gives the new position the old one's stops and take-profits, at the same distances. */
  withExits: z.boolean().optional(),
});

const heldFields = {
  market: marketId,
  /** The command is refused if the position has closed or turned round meanwhile. */
  position: z.enum(['long', 'short']),
};

/** Puts one exit for the whole position in place of those of its kind. Null removes them; left out, they stay. */
const setExitsSchema = z
  .strictObject({
    ...envelope,
    type: z.literal('setExits'),
    ...heldFields,
    stopLoss: z.union([amount, z.literal('breakEven')]).nullish(),
    /** The stop-loss starts at its price, and keeps that distance behind the market. */
    trailing: z.boolean().optional(),
    takeProfit: amount.nullish(),
  })
  .refine(
    ({ stopLoss, takeProfit }) => stopLoss !== undefined || takeProfit !== undefined,
    'needs a stopLoss or a takeProfit',
  )
  .refine(({ stopLoss, trailing }) => !trailing || stopLoss, 'needs a stopLoss to trail');

/** Closes up to `size` of a position at the market. Its exits shrink to what remains. */
const closePartSchema = z.strictObject({
  ...envelope,
  type: z.literal('closePart'),
  ...heldFields,
  size: amount,
});

/** Cancels every order, drops every position and restores the starting cash. History stays. */
const resetAccountSchema = z.strictObject({ ...envelope, type: z.literal('resetAccount') });

export const commandSchema = z.discriminatedUnion('type', [
  placeSchema,
  placeOcoSchema,
  amendSchema,
  cancelSchema,
  cancelAllSchema,
  flattenSchema,
  reverseSchema,
  setExitsSchema,
  closePartSchema,
  resetAccountSchema,
]);
export type Command = z.infer<typeof commandSchema>;
export type CommandOf<Type extends Command['type']> = Extract<Command, { type: Type }>;

/** A command before it has been given its id and deadline. */
export type Intent = {
  [Type in Command['type']]: Omit<CommandOf<Type>, 'id' | 'expiresAt'>;
}[Command['type']];

/** A position that a `flatten` or a `reverse` left open, with the code and the sentence of the problem. */
const unclosedSchema = z.object({ market: marketId, size: decimal, code: z.string(), detail: z.string() });
export type Unclosed = z.infer<typeof unclosedSchema>;

export const commandReplySchema = z.object({
  id: z.string(),
  order: orderSchema.optional(),
  /** Where a command can change several orders. */
  orders: z.array(orderSchema).readonly().optional(),
  unclosed: z.array(unclosedSchema).readonly().optional(),
});
export type CommandReply = z.infer<typeof commandReplySchema>;
