import type { Book } from '../../../domain/book';
import { Dec } from '../../../domain/decimal';
import { AVERAGE_PLACES, closableSize } from '../../../domain/ledger';
import { opposite } from '../../../domain/market-data';
import type { Exposure } from '../../../domain/net-profit';
import { sweep } from '../../../domain/sweep';
import type { Market } from '../../../protocol/markets';
import { type BracketPlan, planBracket } from '../../state/actions/bracket-plan';
import type { ExitBasis } from '../../state/actions/exit-plan';
import { deriveSize, type Sizing, type Trial } from './order-size';
import { type Preview, previewOrder } from './preview';
import type { Draft, FormCheck, Terms, TicketForm } from './ticket-form';

export interface PlanRequest {
  readonly market: Market;
  readonly form: TicketForm;
  readonly check: FormCheck;
  readonly position: Dec;
  /** Absent until the account has loaded. */
  readonly power?: Dec;
}

/** The form worked out against a book and an account. */
export interface OrderPlan {
  readonly sizing: Sizing;
  readonly basis: ExitBasis;
  readonly exits: BracketPlan;
  /** It only closes a position, so the exits that were typed have nothing to guard. */
  readonly dropsBracket?: boolean;
  /** It adds to a position, whose own gain or loss is not in the exits' figures. */
  readonly adds?: boolean;
  readonly preview?: Preview;
  /** Why an order that is complete cannot be sent, where no field says so. */
  readonly fault?: string;
  /** Present once it amounts to an order. */
  readonly draft?: Draft;
}

export function planOrder(request: PlanRequest, book: Book): OrderPlan {
  const { market, form, check, position } = request;
  const { terms, exits: rules } = check;
  const sizing = sizeOf(request, book);
  const { size } = sizing;
  if (!terms) return { sizing, basis: { market, side: form.side }, exits: {} };

  if (!size) {
    const basis = { ...tryOrder(book, market, terms, Dec.parse(market.lotSize)).basis, exposure: undefined };
    return { sizing, basis, exits: planBracket(rules, basis) };
  }
  const { preview, basis: whole } = tryOrder(book, market, terms, size);
  const closing = closableSize(position, form.side);
  const basis = withStopSlippage(book, {
    ...whole,
    exposure: whole.exposure && without(closing, whole.exposure),
  });
  const dropsBracket = !size.greaterThan(closing) && Boolean(rules.takeProfit ?? rules.stopLoss);
  const exits = dropsBracket ? {} : planBracket(rules, basis);
  const plan = { sizing, basis, exits, preview, dropsBracket, adds: closing.isZero && !position.isZero };
  if (exits.fault) return { ...plan, fault: exits.fault };
  return check.faulty ? plan : { ...plan, draft: { ...terms, size, bracket: exits.bracket } };
}

function sizeOf({ market, form, check, power }: PlanRequest, book: Book): Sizing {
  const [unit, amount, { terms, exits }] = [form.sizeUnit, check.size.value, check];
  if (unit === 'base') return { size: amount };
  if (!amount || !terms || (unit === 'risk' && !exits.stopLoss)) return {};
  const request = { market, unit, amount, power, stopLoss: exits.stopLoss };
  return deriveSize(request, (size) => {
    const trial = tryOrder(book, market, terms, size);
    return unit === 'risk' ? { ...trial, basis: withStopSlippage(book, trial.basis) } : trial;
  });
}

function tryOrder(book: Book, market: Market, terms: Terms, size: Dec): Trial {
  const { side } = terms;
  const preview = previewOrder(book, market, { ...terms, size });
  if (!preview || preview.size.isZero) return { preview, basis: { market, side, entry: terms.price } };
  const signed = (amount: Dec): Dec => (side === 'buy' ? amount : amount.negated());
  const exposure = { size: signed(preview.size), cost: signed(preview.value), entryFees: preview.fee };
  return { preview, basis: { market, side, entry: preview.firstPrice, exposure, spread: preview.spread } };
}

/**
 * A stop is taken to meet a book of today's shape, with its best price at the stop. What that book cannot
 * fill is counted at its last level.
 */
function withStopSlippage(book: Book, basis: ExitBasis): ExitBasis {
  const size = basis.exposure?.size.abs();
  if (!size) return basis;
  const levels = book.side(basis.side).levels();
  const { filled, value, bestPrice, worstPrice } = sweep(levels, opposite(basis.side), size);
  if (!bestPrice || !worstPrice) return basis;
  const slipped = value.plus(size.minus(filled).times(worstPrice)).minus(size.times(bestPrice));
  return { ...basis, stopSlippage: slipped.abs().dividedBy(size, AVERAGE_PLACES, 'ceil') };
}

/** Exits guard only what is left once the order has closed the opposite position. */
function without(closing: Dec, exposure: Exposure): Exposure | undefined {
  if (closing.isZero) return exposure;
  const whole = exposure.size.abs();
  const left = whole.minus(closing);
  const part = (amount: Dec): Dec => amount.times(left).dividedBy(whole, AVERAGE_PLACES);
  return left.sign > 0
    ? { size: part(exposure.size), cost: part(exposure.cost), entryFees: part(exposure.entryFees) }
    : undefined;
}
