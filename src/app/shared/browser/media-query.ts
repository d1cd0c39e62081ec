import { DOCUMENT, inject, type Signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { fromEvent, map, of } from 'rxjs';

/** Whether a CSS media query matches, now and as that changes. */
export function injectMediaQuery(query: string): Signal<boolean> {
  const list = inject(DOCUMENT).defaultView?.matchMedia(query);
  const changes = list ? fromEvent(list, 'change').pipe(map(() => list.matches)) : of(false);
  return toSignal(changes, { initialValue: list?.matches ?? false });
}
