import { Dec } from '../../domain/decimal';
import { feeOn, type Holding } from '../../domain/ledger';
import type { StoredAccount } from '../ports/journal';

export function holdingText(holding: Holding): Record<keyof Holding, string> {
  return {
    size: holding.size.toString(),
    cost: holding.cost.toString(),
    realised: holding.realised.toString(),
    fees: holding.fees.toString(),
    entryFees: holding.entryFees.toString(),
  };
}

export function readHolding(stored: StoredAccount['holdings'][number], feeBps: Dec): Holding {
  const holding = {
    size: Dec.parse(stored.size),
    cost: Dec.parse(stored.cost),
    realised: Dec.parse(stored.realised),
    fees: Dec.parse(stored.fees),
  };
  const { entryFees } = stored;
  return { ...holding, entryFees: entryFees ? Dec.parse(entryFees) : estimateEntryFees(holding, feeBps) };
}

/** All the fees of a holding that has closed nothing yet, and otherwise what opening it would cost now. */
function estimateEntryFees({ size, cost, realised, fees }: Omit<Holding, 'entryFees'>, feeBps: Dec): Dec {
  return realised.isZero && !size.isZero ? fees : Dec.min(fees, feeOn(cost.abs(), feeBps));
}
