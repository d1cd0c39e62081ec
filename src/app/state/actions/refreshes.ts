import { computed, inject, type Signal } from '@angular/core';
import { toObservable } from '@angular/core/rxjs-interop';
import { asyncScheduler, filter, type Observable, throttleTime } from 'rxjs';
import { PANEL_CONTEXT } from '../../shared/widgets/panel-context';

const REFRESH_MS = 1000;

/** Tells a panel when to fetch again: as `source` changes while it is visible, at most once a second. */
export function injectRefreshes(source: Signal<unknown>): Observable<unknown> {
  const { visible } = inject(PANEL_CONTEXT);
  return toObservable(computed(() => visible() && { latest: source() })).pipe(
    filter(Boolean),
    throttleTime(REFRESH_MS, asyncScheduler, { leading: true, trailing: true }),
  );
}
