import * as z from 'zod';
import { orderSchema, orderTypeSchema, timeInForceSchema } from './account';
import { amount, marketId, orderId, side } from './primitives';

const envelope = {
  /** Made by the client, once per intent, and reused on every retry. */
  id: z.guid('must be a UUID'),
  /** A command first seen after this time is refused. Cancels never expire. */
  expiresAt: z.iso.datetime({ offset: true, error: 'must be an RFC 3339 time' }).optional(),
};

const placeSchema = z
  .strictObject({
    ...envelope,
    type: z.literal('place'),
    market: marketId,
    side,
    orderType: orderTypeSchema,
    price: amount.optional(),
    size: amount,
    /** GTC for a limit order and IOC for a market order, unless given. Either letter case. */
    timeInForce: z.string().toUpperCase().pipe(timeInForceSchema).optional(),
    /** Refuse the order if it would trade on arrival. */
    postOnly: z.boolean().optional(),
  })
  .refine((place) => place.orderType !== 'limit' || place.price !== undefined, {
    path: ['price'],
    error: 'is required for a limit order',
  })
  .refine((place) => place.orderType !== 'market' || place.price === undefined, {
    path: ['price'],
    error: 'must be left out of a market order',
  })
  .refine(
    (place) => !place.postOnly || (place.orderType === 'limit' && (place.timeInForce ?? 'GTC') === 'GTC'),
    {
      path: ['postOnly'],
      error: 'needs a limit order that can rest',
    },
  );

const amendSchema = z
  .strictObject({
    ...envelope,
    type: z.literal('amend'),
    orderId,
    price: amount.optional(),
    /** The new total, including what has filled. */
    size: amount.optional(),
  })
  .refine(
    (amend) => amend.price !== undefined || amend.size !== undefined,
    'an amend needs a price or a size',
  );

const cancelSchema = z.strictObject({ ...envelope, type: z.literal('cancel'), orderId });

const cancelAllSchema = z.strictObject({
  ...envelope,
  type: z.literal('cancelAll'),
  market: marketId.optional(),
  side: side.optional(),
});

export const commandSchema = z.discriminatedUnion('type', [
  placeSchema,
  amendSchema,
  cancelSchema,
  cancelAllSchema,
]);
export type Command = z.infer<typeof commandSchema>;
export type CommandOf<Type extends Command['type']> = Extract<Command, { type: Type }>;

/** A command before it has been given its id and deadline. */
export type Intent = {
  [Type in Command['type']]: Omit<CommandOf<Type>, 'id' | 'expiresAt'>;
}[Command['type']];

export const commandReplySchema = z.object({
  id: z.string(),
  order: orderSchema.optional(),
  /** Where a command can change several orders. */
  orders: z.array(orderSchema).readonly().optional(),
});
export type CommandReply = z.infer<typeof commandReplySchema>;
