import * as z from 'zod';
import { bracketSchema, orderTypeSchema, timeInForceSchema } from './account';
import { hasLimit, isStop } from './order-status';
import { amount, rfc3339, side } from './primitives';

/** The fields that say which way an order goes and at what prices. */
export const pricingFields = {
  side,
  orderType: orderTypeSchema,
  price: amount.optional(),
  stopPrice: amount.optional(),
  /** How far behind the market a trailing stop follows, in the quote currency. */
  trail: amount.optional(),
};

const termsSchema = z.object({
  ...pricingFields,
  size: amount,
  /** IOC for a market order, GTT where `goodTill` is given, and otherwise GTC. Either letter case. */
  timeInForce: z.string().toUpperCase().pipe(timeInForceSchema).optional(),
  goodTill: rfc3339.optional(),
  /** Refuse the order if it would trade on arrival. */
  postOnly: z.boolean().optional(),
  /** Never open or add to a position. */
  reduceOnly: z.boolean().optional(),
  /** Makes it an iceberg. */
  displaySize: amount.optional(),
  bracket: bracketSchema.optional(),
});

export const termFields = termsSchema.shape;

/** An order as its owner asks for it. */
export type OrderTerms = z.infer<typeof termsSchema>;

/** Reports fields that are missing for the order's type, or that contradict it. */
export function checkTerms(terms: Omit<OrderTerms, 'size'>, context: z.RefinementCtx): void {
  const { orderType, timeInForce, bracket } = terms;
  const fault = (field: string, message: string): void =>
    context.addIssue({ code: 'custom', path: [field], message });
  const needs = {
    price: hasLimit(orderType),
    stopPrice: orderType === 'stop' || orderType === 'stopLimit',
    trail: orderType === 'trailingStop',
  };
  for (const field of ['price', 'stopPrice', 'trail'] as const) {
    if (needs[field] === (terms[field] !== undefined)) continue;
    fault(field, `${needs[field] ? 'is required for' : 'must be left out of'} a ${orderType} order`);
  }

  const immediate = timeInForce === 'IOC' || timeInForce === 'FOK';
  const rests = orderType !== 'market' && !immediate;
  if (immediate && isStop(orderType)) fault('timeInForce', 'must be GTC or GTT for a stop');
  if (timeInForce === 'GTT' && terms.goodTill === undefined) fault('goodTill', 'is required for a GTT order');
  if (terms.goodTill !== undefined && (!rests || timeInForce === 'GTC'))
    fault('goodTill', 'needs a GTT order that can wait');
  if (terms.postOnly && !(rests && orderType === 'limit'))
    fault('postOnly', 'needs a limit order that can rest');
  if (terms.displaySize !== undefined && !(rests && hasLimit(orderType)))
    fault('displaySize', 'needs a limit order that can rest');

  if (!bracket) return;
  if (terms.reduceOnly) fault('bracket', 'cannot be on a reduce-only order');
  if (bracket.trailing && !bracket.stopLossOffset) fault('bracket', 'needs a stopLossOffset to trail');
  else if (Object.keys(bracket).every((key) => key === 'trailing'))
    fault('bracket', 'needs a take-profit or a stop-loss');
  if ((bracket.takeProfit && bracket.takeProfitOffset) ?? (bracket.stopLoss && bracket.stopLossOffset)) {
    fault('bracket', 'takes a price or an offset for each exit, not both');
  }
}
