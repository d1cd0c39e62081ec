import { Dec } from '../../../domain/decimal';
import { feeOn } from '../../../domain/ledger';
import type { Market } from '../../../protocol/markets';
import { formatNumber } from '../../shared/format/format';
import { type ExitBasis, type ExitRule, planExit } from '../../state/actions/exit-plan';
import type { Preview } from './preview';
import type { SizeUnit } from './ticket-form';

/** An order that is valued at the market leaves this much buying power for the price to move on its way. */
const HEADROOM = Dec.parse('1.005');
const PERCENT = Dec.parse('0.01');
const UNIT_PLACES = 24;
const HALVINGS = 14;

export interface Sizing {
  readonly size?: Dec;
  readonly fault?: string;
}

/** The order as it would be at some size. */
export interface Trial {
  readonly preview?: Preview;
  readonly basis: ExitBasis;
}

export interface SizeRequest {
  readonly market: Market;
  readonly unit: Exclude<SizeUnit, 'base'>;
  readonly amount: Dec;
  readonly power?: Dec;
  readonly stopLoss?: ExitRule;
}

/** The most whole lots whose value, use of buying power or loss at the stop is within the amount asked. */
export function deriveSize(request: SizeRequest, tryAt: (size: Dec) => Trial): Sizing {
  const { market, unit, amount, power } = request;
  const budget = unit === 'share' ? power?.times(amount).times(PERCENT) : amount;
  const lot = Dec.parse(market.lotSize);
  const fitting = (size: Dec): Dec | undefined => {
    const each = costOfOne(request, tryAt(size));
    return each?.sign === 1 ? budget?.dividedBy(each.times(lot), 0, 'floor').times(lot) : undefined;
  };
  const atBest = fitting(lot);
  if (!atBest) return { fault: obstacleTo(request, tryAt(lot)) };
  // A larger order reaches worse prices, so what fits at the prices of the first guess fits at its own.
  let size = atBest.sign > 0 ? Dec.min(atBest, fitting(atBest) ?? atBest) : atBest;
  // Slippage can be a large part of a loss, so there the answer is sought between the two.
  let tooLarge = unit === 'risk' ? atBest : size;
  for (let round = 0; round < HALVINGS && tooLarge.minus(size).greaterThan(lot); round++) {
    const middle = size.plus(tooLarge).dividedBy(lot.plus(lot), 0, 'floor').times(lot);
    if (fitting(middle)?.lessThan(middle) === false) size = middle;
    else tooLarge = middle;
  }
  return size.sign > 0
    ? { size }
    : { fault: `That is less than one lot, ${formatNumber(market.lotSize)} ${market.base}.` };
}

function costOfOne({ market, unit, stopLoss }: SizeRequest, { preview, basis }: Trial): Dec | undefined {
  const price = preview?.deal?.price;
  if (!price) return undefined;
  if (unit === 'share') {
    const valued = preview.floats ? price.times(HEADROOM) : price;
    return valued.plus(feeOn(valued, Dec.parse(market.takerFeeBps)));
  }
  if (unit === 'quote' && !preview.floats) return price;
  const { exposure } = basis;
  const total =
    unit === 'quote' ? preview.value : stopLoss && planExit('stopLoss', stopLoss, basis).net?.abs();
  return exposure && total?.dividedBy(exposure.size.abs(), UNIT_PLACES, 'ceil');
}

function obstacleTo({ unit, power }: SizeRequest, { basis }: Trial): string {
  if (!basis.exposure) return 'There is no price to work the size out from.';
  return unit === 'share' && !power ? 'The account has not loaded.' : 'Correct the stop-loss first.';
}
