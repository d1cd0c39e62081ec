import type { Market } from '../../../protocol/markets';
import { asChange, type Change, formatMoney, formatNumber } from '../../shared/format/format';
import type { BracketPlan } from './bracket-plan';
import type { ExitPlan } from './exit-plan';

/** A bracket's outcomes after fees. Each is absent until it is known. */
export interface BracketFigures {
  readonly gain?: Change;
  readonly loss?: Change;
  readonly rewardToRisk?: string;
}

export function bracketFigures({ takeProfit, stopLoss }: BracketPlan, { quote }: Market): BracketFigures {
  const outcome = (exit?: ExitPlan): Change | undefined =>
    exit?.net && asChange(formatMoney(exit.net, quote));
  const [gain, loss] = [takeProfit?.net, stopLoss?.net];
  const ratio = gain?.sign === 1 && loss?.sign === -1 ? gain.dividedBy(loss.abs(), 2) : undefined;
  return {
    gain: outcome(takeProfit),
    loss: outcome(stopLoss),
    rewardToRisk: ratio && `${formatNumber(ratio.toFixed(2))} : 1`,
  };
}
