import { computed, type Signal } from '@angular/core';
import type { DecimalMark } from '../../../domain/number-input';
import { storedSignal } from '../settings/stored-signal';

/** How one locale writes a number. Digits are always 0 to 9, as on the venues. */
export interface NumberStyle {
  readonly decimal: DecimalMark;
  readonly group: string;
  /** The digits in each group but the last, which has three. It is two where people count in lakhs. */
  readonly groupSize: number;
}

const FALLBACK = 'en-US';

/**
 * The locale that the user chose, or empty for the browser's. It is a signal of the module, not a service,
 * so that formatting stays a plain function that a template, a `computed` or a canvas can call and follow.
 */
export const localeOverride = storedSignal<string>('locale', {
  fallback: '',
  parse: (value) => (typeof value === 'string' && (value === '' || isLocale(value)) ? value : undefined),
});

export function browserLocale(): string {
  return isLocale(navigator.language) ? navigator.language : FALLBACK;
}

export const locale: Signal<string> = computed(() => localeOverride() || browserLocale());

export const numberStyle: Signal<NumberStyle> = computed(() => numberStyleOf(locale()));

function numberStyleOf(name: string): NumberStyle {
  const parts = new Intl.NumberFormat(name, { numberingSystem: 'latn' }).formatToParts(123456789.5);
  const valuesOf = (kind: string): string[] =>
    parts.flatMap(({ type, value }) => (type === kind ? value : []));
  const decimal = valuesOf('decimal')[0] === ',' ? ',' : '.';
  return { decimal, group: valuesOf('group')[0] ?? '', groupSize: valuesOf('integer').at(-2)?.length ?? 3 };
}

/** Some systems report a name such as `en-US@posix`, which `Intl` refuses. */
function isLocale(name: string): boolean {
  try {
    return Intl.NumberFormat.supportedLocalesOf(name).length > 0;
  } catch {
    return false;
  }
}
