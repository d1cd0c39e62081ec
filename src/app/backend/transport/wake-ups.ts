import { DOCUMENT, inject, InjectionToken } from '@angular/core';
import { filter, fromEvent, merge, type Observable } from 'rxjs';

/** Emits when the tab is shown again or the network returns: what was known before may be out of date. */
export const WAKE_UPS = new InjectionToken<Observable<unknown>>('WAKE_UPS', {
  factory: () => {
    const page = inject(DOCUMENT);
    return merge(
      fromEvent(page, 'visibilitychange').pipe(filter(() => !page.hidden)),
      fromEvent(window, 'online'),
    );
  },
});
