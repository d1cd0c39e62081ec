import { Dec } from '../../../domain/decimal';
import { type AmountCheck, checkAmount } from '../../shared/format/amount-check';
import { formatNumber } from '../../shared/format/format';
import { MAX_SIZE_PRESETS } from './presets';

const MAX_TICKS = '1000000000';

/** A typed distance in ticks. */
export function checkTicks(text: string): AmountCheck {
  const check = checkAmount(text, '1', 'tick');
  if (check.fault && !check.choices) return { fault: 'Enter a whole number of ticks, above zero.' };
  return check.value?.greaterThan(Dec.parse(MAX_TICKS))
    ? { fault: `The most is ${formatNumber(MAX_TICKS)} ticks.` }
    : check;
}

/** Sizes typed with spaces between them. A comma within a size is a decimal mark, so it cannot part them. */
export function checkSizeList(text: string, lotSize: string): { sizes?: string[]; fault?: string } {
  const words = text.split(/,?\s+|;/).filter((word) => word !== '');
  if (words.length > MAX_SIZE_PRESETS) return { fault: `The most is ${MAX_SIZE_PRESETS} sizes.` };
  const sizes = new Set<string>();
  for (const word of words) {
    const { value, fault = '', choices } = checkAmount(word, lotSize, 'lot');
    if (!value) return { fault: `${word}: ${fault}${choices ? ` ${choices.join(' or ')}?` : ''}` };
    sizes.add(value.toString());
  }
  return { sizes: [...sizes] };
}
