import { Dec } from '../../../domain/decimal';
import { checkNumber } from '../format/amount-check';
import { formatTyped } from '../format/format';

/**
 * Typed text after `count` steps up or down, never below one step. A blank field goes to `start`, and a
 * number between two steps counts the nearer move as its first. Text that is not one number stays as it is.
 */
export function stepAmount(text: string, count: number, stepSize: string, start = stepSize): string {
  const step = Dec.parse(stepSize);
  const { value } = checkNumber(text);
  if (!value && /[^\s0.,]/.test(text)) return text;
  const next = value
    ? value.roundTo(step, count > 0 ? 'floor' : 'ceil').plus(step.times(Dec.of(count)))
    : Dec.parse(start).roundTo(step, 'nearest');
  return formatTyped(Dec.max(step, next).toFixed(step.places));
}
