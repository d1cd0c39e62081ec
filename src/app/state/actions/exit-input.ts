import type { Market } from '../../../protocol/markets';
import { type AmountCheck, checkAmount, checkNumber } from '../../shared/format/amount-check';
import { type ExitBasis, type ExitPlan, type ExitRole, type ExitUnit, planExit } from './exit-plan';
import { checkTicks } from './preset-input';

/** An exit as the user has typed it. Blank text means no exit. */
export interface ExitText {
  readonly unit: ExitUnit;
  readonly text: string;
}

/** `value` is the number that was typed, in its unit. */
export interface ExitCheck extends AmountCheck, ExitPlan {}

export function checkExit(role: ExitRole, typed: ExitText, basis: ExitBasis): ExitCheck {
  const check = readExit(typed, basis.market);
  return check.value
    ? { ...check, ...planExit(role, { unit: typed.unit, amount: check.value }, basis) }
    : check;
}

/** Reads the number alone, whatever the trade. */
export function readExit({ unit, text }: ExitText, { tickSize }: Market): AmountCheck {
  if (unit === 'price') return checkAmount(text, tickSize, 'tick');
  return unit === 'ticks' ? checkTicks(text) : checkNumber(text);
}
