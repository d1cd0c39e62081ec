import { Dec } from '../../../domain/decimal';
import { readNumber } from '../../../domain/number-input';

/** A typed price or size. Blank text has neither a value nor a fault. */
export interface AmountCheck {
  readonly value?: Dec;
  readonly fault?: string;
  /** What the user may have meant, to be offered as choices. */
  readonly choices?: readonly string[];
}

/** Checks typed text against a market's tick or lot. It never rounds on the user's behalf. */
export function checkAmount(text: string, stepSize: string, stepName: 'tick' | 'lot'): AmountCheck {
  const reading = readNumber(text);
  switch (reading.kind) {
    case 'empty':
      return {};
    case 'invalid':
      return { fault: reading.reason };
    case 'ambiguous':
      return { fault: 'That is ambiguous. Did you mean', choices: reading.candidates.map(String) };
    case 'number':
      if (reading.value.isZero) return { fault: 'Enter a number above zero.' };
      return reading.value.isMultipleOf(Dec.parse(stepSize))
        ? { value: reading.value }
        : { fault: `Must be a multiple of the ${stepName}, ${stepSize}.` };
  }
}
