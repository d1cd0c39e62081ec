import { Dec } from '../../../domain/decimal';
import { readNumber } from '../../../domain/number-input';
import { formatNumber, formatTyped } from './format';
import { numberStyle } from './locale';

/** A typed price or size. Blank text has neither a value nor a fault. */
export interface AmountCheck {
  readonly value?: Dec;
  readonly fault?: string;
  /** What the user may have meant, to be offered as choices. */
  readonly choices?: readonly string[];
}

/** Reads typed text by the locale, as a number above zero. */
export function checkNumber(text: string): AmountCheck {
  const reading = readNumber(text, numberStyle().decimal);
  switch (reading.kind) {
    case 'empty':
      return {};
    case 'invalid':
      return { fault: reading.reason };
    case 'ambiguous':
      return {
        fault: 'That is ambiguous. Did you mean',
        choices: reading.candidates.map((one) => formatTyped(one.toString())),
      };
    case 'number':
      return reading.value.isZero ? { fault: 'Enter a number above zero.' } : { value: reading.value };
  }
}

/** Checks typed text against a market's tick or lot. It never rounds on the user's behalf. */
export function checkAmount(text: string, stepSize: string, stepName: 'tick' | 'lot'): AmountCheck {
  const check = checkNumber(text);
  return !check.value || check.value.isMultipleOf(Dec.parse(stepSize))
    ? check
    : { fault: `Must be a multiple of the ${stepName}, ${formatNumber(stepSize)}.` };
}
