import { linkedSignal, type Signal } from '@angular/core';
import { wholeDigitsOf } from './size-column';

/**
 * The most whole digits among `figures` since `key` last changed. A column sized by it may widen, but does not
 * flicker as a figure crosses a power of ten.
 */
export function longestSeen(key: () => unknown, figures: () => readonly string[]): Signal<number> {
  return linkedSignal<{ key: unknown; digits: number }, number>({
    source: () => ({
      key: key(),
      digits: figures().reduce((most, one) => Math.max(most, wholeDigitsOf(one)), 1),
    }),
    computation: (now, before) =>
      Math.max(now.digits, before && before.source.key === now.key ? before.value : 1),
  });
}
