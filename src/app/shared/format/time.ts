import { computed } from '@angular/core';
import { locale } from './locale';

/** Writes local times by the locale, but always on the 24-hour clock, whose columns keep their width. */
export function timeFormat(options: Intl.DateTimeFormatOptions): (epochMs: number) => string {
  const fixed = { calendar: 'gregory', numberingSystem: 'latn', hourCycle: 'h23' } as const;
  const format = computed(() => new Intl.DateTimeFormat(locale(), { ...options, ...fixed }));
  return (epochMs) => format().format(epochMs);
}

/** As "18:30:00". */
export const timeOfDay = timeFormat({ hour: '2-digit', minute: '2-digit', second: '2-digit' });

/** As "19 Dec 2026". */
export const dateOf = timeFormat({ dateStyle: 'medium' });

/** As "19 Dec 2026, 18:30:00". */
export const dateAndTime = timeFormat({ dateStyle: 'medium', timeStyle: 'medium' });
