import { Dec } from '../../../domain/decimal';
import { AVERAGE_PLACES } from '../../../domain/ledger';
import type { Side } from '../../../domain/market-data';
import { type Exposure, exposureOf, netAt, priceToNet } from '../../../domain/net-profit';
import type { Market } from '../../../protocol/markets';
import { formatAmount, formatMoney, formatNumber } from '../../shared/format/format';

/** A stop further than this from its entry, in percent, hardly guards anything. */
const FAR_STOP = Dec.of(10);
const HUNDRED = Dec.of(100);

export type ExitRole = 'takeProfit' | 'stopLoss';

/** `percent` and `ticks` count from the entry. `money` is the gain or loss after the fees of both ways. */
export const EXIT_UNITS = ['price', 'percent', 'ticks', 'money'] as const;
export type ExitUnit = (typeof EXIT_UNITS)[number];

export interface ExitRule {
  readonly unit: ExitUnit;
  readonly amount: Dec;
}

/** The trade that an exit closes, as far as it is known yet. */
export interface ExitBasis {
  readonly market: Market;
  /** Of the entry. */
  readonly side: Side;
  /** The price that distances count from. */
  readonly entry?: Dec;
  readonly exposure?: Exposure;
  /** The spread that the entry crosses, if it trades at once. */
  readonly spread?: Dec;
  /** How much worse than its price a stop would fill, on average. */
  readonly stopSlippage?: Dec;
  /** The position is open already, so an exit may lie on either side of its entry. */
  readonly isOpen?: boolean;
}

/** Where an exit goes. What cannot be known yet is absent. */
export interface ExitPlan {
  readonly price?: Dec;
  /** Its distance from the entry on the tick, unless it was given as a price. */
  readonly offset?: Dec;
  /** The gain, or below zero the loss, after fees and any slippage in the basis. */
  readonly net?: Dec;
  /** Why it cannot be placed. */
  readonly fault?: string;
  /** Why it can, but probably should not. */
  readonly warning?: string;
}

export function openBasis(market: Market, exposure: Exposure): ExitBasis {
  const entry = exposure.cost.dividedBy(exposure.size, AVERAGE_PLACES);
  return { market, side: exposure.size.sign > 0 ? 'buy' : 'sell', entry, exposure, isOpen: true };
}

export function planExit(role: ExitRole, rule: ExitRule, basis: ExitBasis): ExitPlan {
  const { entry } = basis;
  const placed = place(role, rule, basis);
  const { price } = placed;
  if (!price || !entry) return placed;
  if (price.sign <= 0) return { fault: `The ${NAMES[role]} would be at or below zero.` };
  if (!basis.isOpen && distanceOf(role, price, entry, basis.side).sign <= 0) {
    return { fault: misplaced(role, rule, entry, basis) };
  }
  return { ...placed, net: netOf(role, price, basis), warning: warningFor(role, price, entry, basis) };
}

/** What to type in `unit` for an exit at `price`. It is rounded for reading, and absent unless above zero. */
export function exitAmount(role: ExitRole, unit: ExitUnit, price: Dec, basis: ExitBasis): Dec | undefined {
  const { entry, market, side } = basis;
  const distance = entry && distanceOf(role, price, entry, side);
  const net = netOf(role, price, basis);
  const amount = {
    price,
    ticks: distance?.dividedBy(Dec.parse(market.tickSize), 0),
    percent: entry && distance?.times(HUNDRED).dividedBy(entry, 3),
    money: net && signed(role, net.roundTo(moneyStep(market), 'floor')),
  }[unit];
  return amount?.sign === 1 ? amount : undefined;
}

/** The least amount of a market's quote currency that is shown. */
export function moneyStep({ quote }: Market): Dec {
  return new Dec(1n, formatMoney(Dec.ZERO, quote).length - 2);
}

/** A take-profit rests in the book, and a stop takes from it. */
function exitFeeBps(role: ExitRole, market: Market): Dec {
  return Dec.parse(role === 'takeProfit' ? market.makerFeeBps : market.takerFeeBps);
}

function netOf(role: ExitRole, price: Dec, basis: ExitBasis): Dec | undefined {
  const { exposure, market } = basis;
  return exposure && netAt(exposure, price.plus(slipOf(role, basis)), exitFeeBps(role, market));
}

/** An exit's average fill less its price. */
function slipOf(role: ExitRole, { side, stopSlippage = Dec.ZERO }: ExitBasis): Dec {
  if (role === 'takeProfit') return Dec.ZERO;
  return side === 'buy' ? stopSlippage.negated() : stopSlippage;
}

const NAMES: Readonly<Record<ExitRole, string>> = { takeProfit: 'take-profit', stopLoss: 'stop-loss' };

function place(role: ExitRole, { unit, amount }: ExitRule, basis: ExitBasis): ExitPlan {
  const { market, side, entry, exposure } = basis;
  const tick = Dec.parse(market.tickSize);
  if (unit === 'price') return { price: amount };
  if (unit === 'money') {
    if (!exposure || !entry) return {};
    const fill = priceToNet(exposure, signed(role, amount), exitFeeBps(role, market), tick);
    const price =
      fill?.minus(slipOf(role, basis)).roundTo(tick, side === 'buy' ? 'ceil' : 'floor') ?? Dec.ZERO;
    return { price, offset: distanceOf(role, price, entry, side).roundTo(tick, 'floor') };
  }
  const ticks = unit === 'ticks' ? amount : entry?.times(amount).dividedBy(HUNDRED.times(tick), 0);
  const offset = ticks && Dec.max(Dec.ONE, ticks).times(tick);
  if (!offset || !entry) return { offset };
  const price = liesAbove(role, side)
    ? entry.plus(offset).roundTo(tick, 'ceil')
    : entry.minus(offset).roundTo(tick, 'floor');
  return { price, offset };
}

function misplaced(role: ExitRole, { unit }: ExitRule, entry: Dec, { market, side }: ExitBasis): string {
  if (unit === 'money') return 'At this size, the fees, slippage and one tick lose more than that.';
  const where = liesAbove(role, side) ? 'above' : 'below';
  return `The ${NAMES[role]} must be ${where} the entry, ${formatAmount(entry.toString(), market.tickSize)}.`;
}

function warningFor(role: ExitRole, price: Dec, entry: Dec, basis: ExitBasis): string | undefined {
  const { market, side } = basis;
  if (role === 'stopLoss') {
    const distance = distanceOf(role, price, entry, side);
    if (basis.spread && distance.lessThan(basis.spread)) return 'The stop-loss is inside the spread.';
    const percent = distance.times(HUNDRED).dividedBy(entry, 1);
    return percent.greaterThan(FAR_STOP)
      ? `The stop-loss is ${formatNumber(percent.toString())}% from the entry.`
      : undefined;
  }
  // Whether it wins does not depend on the size.
  const exposure = basis.exposure ?? exposureOf(side, Dec.ONE, entry, Dec.parse(market.takerFeeBps));
  const loses = netAt(exposure, price, exitFeeBps(role, market)).sign < 0;
  return loses ? 'The take-profit loses money after fees.' : undefined;
}

function liesAbove(role: ExitRole, side: Side): boolean {
  return (role === 'takeProfit') === (side === 'buy');
}

/** Below zero if the exit is on the wrong side of the entry. */
function distanceOf(role: ExitRole, price: Dec, entry: Dec, side: Side): Dec {
  return liesAbove(role, side) ? price.minus(entry) : entry.minus(price);
}

function signed(role: ExitRole, amount: Dec): Dec {
  return role === 'takeProfit' ? amount : amount.negated();
}
