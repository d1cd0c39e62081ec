import { Dec } from './decimal';
import { feeOn, unrealised } from './ledger';
import type { Side } from './market-data';

/** An open position, real or planned. Size and cost are negative when it is short. */
export interface Exposure {
  readonly size: Dec;
  readonly cost: Dec;
  /** The fees that were paid to open this size. */
  readonly entryFees: Dec;
}

/** The position that one order would open. */
export function exposureOf(side: Side, size: Dec, price: Dec, feeBps: Dec): Exposure {
  const signed = side === 'buy' ? size : size.negated();
  return { size: signed, cost: signed.times(price), entryFees: feeOn(size.times(price), feeBps) };
}

/** What closing all of it at `price` would gain or lose, after the fees of both ways. */
export function netAt(exposure: Exposure, price: Dec, exitFeeBps: Dec): Dec {
  const exitFee = feeOn(exposure.size.abs().times(price), exitFeeBps);
  return unrealised(exposure, price).minus(exposure.entryFees).minus(exitFee);
}

/**
 * The worst price on the tick at which closing nets at least `net`, which is negative for a loss. Undefined
 * if that is not above zero: a long cannot lose, nor a short gain, more than it is worth.
 */
export function priceToNet(exposure: Exposure, net: Dec, exitFeeBps: Dec, tick: Dec): Dec | undefined {
  const { size, cost, entryFees } = exposure;
  const perTick = size.minus(feeOn(size.abs(), exitFeeBps)).times(tick);
  if (perTick.isZero) return undefined;
  const needed = net.plus(cost).plus(entryFees);
  const ticks = needed.dividedBy(perTick, 0, size.sign > 0 ? 'ceil' : 'floor');
  return ticks.sign > 0 ? ticks.times(tick) : undefined;
}

/** The worst price on the tick at which closing loses nothing, after fees. */
export function breakEven(exposure: Exposure, exitFeeBps: Dec, tick: Dec): Dec | undefined {
  return priceToNet(exposure, Dec.ZERO, exitFeeBps, tick);
}
